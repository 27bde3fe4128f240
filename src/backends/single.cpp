#include <hemiola/detail/driver/run_ensemble.hpp>
#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/backends.hpp"
#include "models/equations/compiled_equations.hpp"
#include "readers/input_error.hpp"

namespace hemiola::detail {

Result solve_in_single(const CompiledEquations& equations, const Launch& launch) {
  const auto run_on = [&](const auto& space) {
    InPlace in_place;
    return run_in_single(space, equations.placed(in_place), launch.ensemble, launch.plan, launch.monitor);
  };
  if (launch.backend.kind == Backend::Kind::host_lanes) return run_on(Kokkos::DefaultHostExecutionSpace());
  if (launch.backend.kind == Backend::Kind::serial_lanes) return run_on(SerialIfPresent());
  throw InputError({"--backend " + launch.backend.name},
                   "single precision needs SIMD lanes; choose a back end such as 'openmp'");
}

}  // namespace hemiola::detail
