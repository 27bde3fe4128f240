#pragma once

#include <hemiola/solve.hpp>

#include "support/problems.hpp"

namespace support {

template <class Model>
hemiola::Result solve_in(Shape shape, const Model& model, const hemiola::Ensemble& ensemble,
                         const hemiola::Options& options) {
  if (shape == Shape::lanes) return hemiola::solve(Kokkos::DefaultHostExecutionSpace(), model, ensemble, options);
  namespace detail = hemiola::detail;
  using Space = Kokkos::DefaultExecutionSpace;
  const int team_size = shape == Shape::pairs ? 2 : detail::runs_on_host<Space> ? 1 : detail::threads_of_gpu_team;
  using Code = detail::GivenModel<Model>;
  const detail::PlanData plan = detail::make_plan(options, detail::traits_of(model));
  const auto code = detail::code_of(model);
  const auto make = [&](auto family) -> std::unique_ptr<detail::Kernel> {
    using Family = decltype(family);
    if (shape == Shape::threads) return detail::thread_kernel<Family, double>(Space(), code, plan);
    return std::make_unique<detail::TeamEnsembleKernel<Family, Space, Code>>(Space(), code, plan, team_size);
  };
  return detail::launch(*detail::kernel_by_family(plan, make), ensemble);
}

}  // namespace support
