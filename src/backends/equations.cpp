#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/run_model.hpp"
#include "models/equations/compiled_equations.hpp"

namespace hemiola::detail {

Result solve_on_backend(const CompiledEquations& equations, const Launch& launch) {
  // Twice the vectors and registers of a larger model would crowd the cache. The number of members has no say, since a
  // member's result must not depend on it.
  constexpr int largest_for_twins = 32;
  if (launch.backend.has_lanes() && !launch.slow_on_host && launch.plan.model.states <= largest_for_twins) {
    return solve_in_twins(equations, launch);
  }
  return solve_compiled(equations, launch);
}

}  // namespace hemiola::detail
