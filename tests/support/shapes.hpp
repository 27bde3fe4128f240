#pragma once

#include <hemiola/solve.hpp>

#include "support/problems.hpp"

namespace support {

template <class Model>
hemiola::Result solve_in(Shape shape, const Model& model, const hemiola::Ensemble& ensemble,
                         const hemiola::Options& options) {
  if (shape == Shape::lanes) return hemiola::solve(Kokkos::DefaultHostExecutionSpace(), model, ensemble, options);
  return hemiola::detail::run_ensemble<double>(Kokkos::DefaultExecutionSpace(), model, ensemble,
                                               hemiola::detail::make_plan(options, hemiola::detail::traits_of(model)));
}

}  // namespace support
