#pragma once

#include <hemiola/chemistry/reactor_evaluator.hpp>
#include <hemiola/driver/run_ensemble.hpp>
#include <hemiola/expression/equation_evaluator.hpp>

#include "backends/backends.hpp"
#include "equations/compiled_equations.hpp"
#include "reactors/reactor_model.hpp"

namespace hemiola::detail {

template <class FamilyType, class Real, class ExecutionSpace, class Compiled>
void run_model_on(const Compiled& compiled, const Launch& launch, const Job& job) {
  const ExecutionSpace space;
  Mirror<ExecutionSpace> mirror(space, mirrors_separately<Real>);
  run_family<FamilyType, Real>(space, compiled.placed(mirror), job, launch.finished);
}

template <class FamilyType, class Compiled>
void run_model(const Compiled& compiled, const Launch& launch, const Job& job) {
  using Host = Kokkos::DefaultHostExecutionSpace;
  using Kind = Backend::Kind;
  switch (launch.backend.kind) {
    case Kind::device: return run_model_on<FamilyType, double, Kokkos::DefaultExecutionSpace>(compiled, launch, job);
    case Kind::host_lanes: return run_model_on<FamilyType, Pack, Host>(compiled, launch, job);
    case Kind::host_scalar: return run_model_on<FamilyType, double, Host>(compiled, launch, job);
    case Kind::serial_lanes: return run_model_on<FamilyType, Pack, SerialIfPresent>(compiled, launch, job);
  }
}

// Each of these is compiled once, in a file of its own.
extern template void run_model<ExplicitRkFamily>(const CompiledReactor&, const Launch&, const Job&);
extern template void run_model<RosenbrockFamily>(const CompiledReactor&, const Launch&, const Job&);
extern template void run_model<InfinitesimalFamily>(const CompiledReactor&, const Launch&, const Job&);
extern template void run_model<ExplicitRkFamily>(const CompiledEquations&, const Launch&, const Job&);
extern template void run_model<RosenbrockFamily>(const CompiledEquations&, const Launch&, const Job&);
extern template void run_model<InfinitesimalFamily>(const CompiledEquations&, const Launch&, const Job&);

}  // namespace hemiola::detail
