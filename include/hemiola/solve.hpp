#pragma once

#include <hemiola/driver/run_ensemble.hpp>
#include <hemiola/ensemble.hpp>
#include <hemiola/math.hpp>

#include <stdexcept>

namespace hemiola {

/// Integrates every member: one per SIMD lane on all threads of a host space, or one per thread of a GPU.
///
/// A member that fails gets a status and affects no other. Bad options throw OptionError, and an ensemble that does not
/// fit the model, or has its saved times out of order, throws std::invalid_argument.
template <class ExecutionSpace, class Model,
          class = std::enable_if_t<Kokkos::is_execution_space<ExecutionSpace>::value>>
Result solve(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble, const Options& options = {}) {
  return detail::run_ensemble<detail::RealFor<ExecutionSpace>>(space, model, ensemble,
                                                               detail::make_plan(options, detail::traits_of(model)));
}

/// The same on Kokkos' default execution space.
template <class Model>
Result solve(const Model& model, const Ensemble& ensemble, const Options& options = {}) {
  if (!Kokkos::is_initialized()) throw std::logic_error("create a Kokkos::ScopeGuard before calling hemiola::solve");
  return solve(Kokkos::DefaultExecutionSpace(), model, ensemble, options);
}

}  // namespace hemiola
