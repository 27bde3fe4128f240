#include <hemiola/detail/driver/run_ensemble.hpp>
#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/lanes.hpp"
#include "models/equations/compiled_equations.hpp"
#include "readers/input_error.hpp"

namespace hemiola::detail {

Result solve_in_single(const CompiledEquations& equations, const Launch& launch) {
  if (!launch.backend.has_lanes()) {
    throw InputError({"--backend " + launch.backend.name},
                     "single precision needs SIMD lanes; choose a back end such as 'openmp'");
  }
  return on_lanes(launch.backend, [&](const auto& space) {
    InPlace in_place;
    return run_in_single(space, equations.placed(in_place), launch.ensemble, launch.plan, launch.monitor);
  });
}

}  // namespace hemiola::detail
