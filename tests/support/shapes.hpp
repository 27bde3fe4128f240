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
  const int team_size = shape == Shape::pairs ? 2 : detail::runs_on_host<Space> ? 1 : detail::largest_for_one_thread;
  const auto run = [&](auto family, const detail::Job& job) {
    if (shape == Shape::threads) return detail::run_family<decltype(family), double>(Space(), model, job);
    detail::run_family_in_teams<decltype(family)>(Space(), model, job, team_size);
  };
  return detail::run_job_by_family(ensemble, detail::make_plan(options, detail::traits_of(model)), run);
}

}  // namespace support
