#pragma once

#include <hemiola/solve.hpp>

namespace hemiola {

/// As `solve`, in single precision, which halves the registers that a member takes. Inputs and results are still
/// doubles. The method must be an explicit single-rate one, and is "tsit5" by default.
template <class ExecutionSpace, class Model>
Result solve_in_single(const ExecutionSpace& space, const Model& model, const Ensemble& ensemble,
                       Options options = {}) {
  if (options.method.empty()) options.method = detail::default_explicit_method;
  detail::PlanData plan = detail::make_plan(options, detail::traits_of(model));
  detail::use_single_precision(plan, options);
  using Real = detail::SingleFor<ExecutionSpace>;
  const auto kernel = detail::thread_kernel<detail::ExplicitRkFamily, Real>(space, detail::code_of(model), plan);
  return detail::launch(*kernel, ensemble);
}

}  // namespace hemiola
