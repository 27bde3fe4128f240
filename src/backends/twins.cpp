#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/kernels/twin.hpp>

#include "backends/run_model.hpp"
#include "models/equations/compiled_equations.hpp"

namespace hemiola::detail {

Result solve_in_twins(const CompiledEquations& equations, const Launch& launch) {
  return run_job_by_family(launch.ensemble, launch.plan, [&](auto family, const Job& job) {
    using FamilyType = decltype(family);
    on_lanes(launch.backend,
             [&](auto space) { run_model_on<FamilyType, Twin, decltype(space)>(equations, launch, job); });
  });
}

}  // namespace hemiola::detail
