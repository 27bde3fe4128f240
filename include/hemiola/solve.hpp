#pragma once

#include <hemiola/detail/driver/ensemble_kernels.hpp>
#include <hemiola/detail/host_slow/host_slow_kernel.hpp>
#include <hemiola/ensemble.hpp>
#include <hemiola/math.hpp>
#include <hemiola/slow_on_host.hpp>

#include <stdexcept>

namespace hemiola {

/// Integrates every member: one per SIMD lane on all threads of a host space, or one per thread or team of a GPU.
///
/// A member that fails gets a status and affects no other. Bad options throw OptionError, and an ensemble that does not
/// fit the model, or has its saved times out of order, throws std::invalid_argument.
template <class ExecutionSpace, class Model,
          class = std::enable_if_t<Kokkos::is_execution_space<ExecutionSpace>::value>>
Result solve(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble, const Options& options = {}) {
  const detail::PlanData plan = detail::make_plan(options, detail::traits_of(model));
  const auto kernel =
      detail::ensemble_kernel<detail::NumberFor<Model, ExecutionSpace>>(space, detail::code_of(model), plan);
  return detail::launch(*kernel, ensemble);
}

/// The same for a model without a slow part of its own. The host evaluates that for whole batches of members, while
/// `space` follows the fast part. The method must be an explicit multirate one, and is "mri-gark-erk33a" by default.
template <class ExecutionSpace, class Model>
Result solve(const ExecutionSpace& space, const Model& model, const SlowOnHost& host, const Ensemble& ensemble,
             Options options = {}) {
  static_assert((detail::parts_of<Model> & detail::part::all_slow) == 0, "SlowOnHost must be the only slow part");
  detail::check_ensemble_members<Model>();
  if (options.method.empty()) options.method = detail::default_multirate_method;
  detail::PlanData plan = detail::make_plan(options, detail::traits_of_fast(model));
  detail::put_slow_on_host(plan, options);
  const detail::HostSlowPart slow{
      [&host](int /*thread*/, double t, In<double> y, In<double> p, Out<double> dydt) { host.slow(t, y, p, dydt); },
      host.thread_safe ? Kokkos::DefaultHostExecutionSpace().concurrency() : 1};
  detail::HostSlowKernel<ExecutionSpace, detail::GivenModel<Model>> kernel(space, detail::code_of(model), plan, slow);
  return detail::launch(kernel, ensemble);
}

/// The first form, on Kokkos' default execution space.
template <class Model>
Result solve(const Model& model, const Ensemble& ensemble, const Options& options = {}) {
  if (!Kokkos::is_initialized()) throw std::logic_error("create a Kokkos::ScopeGuard before calling hemiola::solve");
  return solve(Kokkos::DefaultExecutionSpace(), model, ensemble, options);
}

}  // namespace hemiola
