#include <hemiola/expression/equation_evaluator.hpp>

#include "backends/run_model.hpp"
#include "equations/compiled_equations.hpp"

namespace hemiola::detail {

Result solve_on_backend(const CompiledEquations& equations, const Launch& launch) {
  return solve_compiled(equations, launch);
}

}  // namespace hemiola::detail
