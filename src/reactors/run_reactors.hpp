#pragma once

#include <hemiola/chemistry/reactor_evaluator.hpp>
#include <hemiola/driver/run_ensemble.hpp>

#include "reactors/backends.hpp"

namespace hemiola::detail {

struct ReactorJob {
  Backend::Kind backend;
  const CompiledMechanism& mechanism;
  ReactorKind kind;
  const Job& job;
  std::int64_t* finished;
};

template <class FamilyType, class Real, class ExecutionSpace>
void run_reactors_on(const ReactorJob& work) {
  const ExecutionSpace space;
  Mirror<ExecutionSpace> mirror(space, mirrors_separately<Real>);
  run_family<FamilyType, Real>(space, Reactor(work.kind, work.mechanism.tables(mirror)), work.job, work.finished);
}

template <class FamilyType>
void run_reactors(const ReactorJob& work) {
  using Host = Kokkos::DefaultHostExecutionSpace;
  switch (work.backend) {
    case Backend::Kind::device: return run_reactors_on<FamilyType, double, Kokkos::DefaultExecutionSpace>(work);
    case Backend::Kind::host_lanes: return run_reactors_on<FamilyType, Pack, Host>(work);
    case Backend::Kind::host_scalar: return run_reactors_on<FamilyType, double, Host>(work);
    case Backend::Kind::serial_lanes: return run_reactors_on<FamilyType, Pack, SerialIfPresent>(work);
  }
}

// Each family is compiled once, in a file of its own.
extern template void run_reactors<FamilyOf<ExplicitRk>>(const ReactorJob&);
extern template void run_reactors<FamilyOf<Rosenbrock>>(const ReactorJob&);
extern template void run_reactors<FamilyOf<MriGark>>(const ReactorJob&);

}  // namespace hemiola::detail
