#pragma once

#include "backends/run_with_host.hpp"
#include "readers/input_error.hpp"

namespace hemiola::detail {

template <class FamilyType, class Real, class ExecutionSpace, class Compiled>
void run_model_on(const Compiled& compiled, const Launch& launch, const Job& job) {
  const auto space = started<ExecutionSpace>();
  const Relay<ExecutionSpace> relay(launch, mirrors_separately<Real>);
  Mirror<ExecutionSpace> mirror(space, mirrors_separately<Real>);
  run_family_by_size<FamilyType, Real>(space, compiled.placed(mirror), job, relay.monitor());
  mirror.download();
}

/// A warp for each member on a GPU, and a pair of threads on a CPU.
template <class FamilyType, class Compiled>
void run_model_in_teams([[maybe_unused]] const Compiled& compiled, const Launch& launch,
                        [[maybe_unused]] const Job& job) {
  using Space = Kokkos::DefaultExecutionSpace;
  const auto space = started<Space>();
  Mirror<Space> mirror(space, true);
  if constexpr (suits_teams<decltype(compiled.placed(mirror))>) {
    const Relay<Space> relay(launch, true);
    const int threads = runs_on_host<Space> ? 2 : largest_for_one_thread;
    run_family_in_teams<FamilyType>(space, compiled.placed(mirror), job, threads, relay.monitor());
  } else {
    refuse_teams_for_equations(launch.backend);
  }
}

template <class FamilyType, class Compiled>
void run_model(const Compiled& compiled, const Launch& launch, const Job& job) {
  using Host = Kokkos::DefaultHostExecutionSpace;
  using Kind = Backend::Kind;
  switch (launch.backend.kind) {
    case Kind::device: return run_model_on<FamilyType, double, Kokkos::DefaultExecutionSpace>(compiled, launch, job);
    case Kind::teams: return run_model_in_teams<FamilyType>(compiled, launch, job);
    case Kind::host_lanes: return run_model_on<FamilyType, Pack, Host>(compiled, launch, job);
    case Kind::host_scalar: return run_model_on<FamilyType, double, Host>(compiled, launch, job);
    case Kind::serial_lanes: return run_model_on<FamilyType, Pack, SerialIfPresent>(compiled, launch, job);
  }
}

template <class Compiled>
Result solve_compiled(const Compiled& compiled, const Launch& launch) {
  if (!launch.slow_on_host) {
    return run_job_by_family(launch.ensemble, launch.plan,
                             [&](auto family, const Job& job) { run_model<decltype(family)>(compiled, launch, job); });
  }
  if (launch.backend.kind == Backend::Kind::teams) {
    throw InputError({"--backend " + launch.backend.name}, "teams cannot have their slow stages on the host");
  }
  return run_job(launch.ensemble, launch.plan, [&](const Job& job) { run_model_with_host(compiled, launch, job); });
}

}  // namespace hemiola::detail
