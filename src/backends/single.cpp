#include <hemiola/detail/driver/run_ensemble.hpp>
#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/relay.hpp"
#include "backends/spaces.hpp"
#include "models/equations/compiled_equations.hpp"

namespace hemiola::detail {
namespace {

template <class Real, class ExecutionSpace>
Result solve_on(const ExecutionSpace& space, const CompiledEquations& equations, const Launch& launch) {
  const Relay<ExecutionSpace> relay(launch, mirrors_separately<Real>);
  Mirror<ExecutionSpace> mirror(space, mirrors_separately<Real>);
  return run_in_single<Real>(space, equations.placed(mirror), launch.ensemble, launch.plan, relay.monitor());
}

}  // namespace

Result solve_in_single(const CompiledEquations& equations, const Launch& launch) {
  switch (launch.backend.kind) {
    case Backend::Kind::teams: refuse_teams_for_equations(launch.backend);
    case Backend::Kind::device: return solve_on<Single>(started<Kokkos::DefaultExecutionSpace>(), equations, launch);
    case Backend::Kind::host_scalar: return solve_on<Single>(Kokkos::DefaultHostExecutionSpace(), equations, launch);
    default:
      return on_lanes(launch.backend,
                      [&](const auto& space) { return solve_on<SinglePack>(space, equations, launch); });
  }
}

}  // namespace hemiola::detail
