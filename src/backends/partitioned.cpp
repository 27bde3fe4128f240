#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/detail/partition/partitioned.hpp>

#include "backends/run_model.hpp"
#include "models/equations/compiled_equations.hpp"

namespace hemiola::detail {

Result solve_partitioned(const CompiledEquations& equations, const Launch& launch) {
  return run_job(launch.ensemble, launch.plan,
                 [&](const Job& job) { run_model<PartitionedFamily>(equations, launch, job); });
}

}  // namespace hemiola::detail
