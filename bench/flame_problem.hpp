#pragma once

#include "equal_error.hpp"
#include "flame.hpp"

namespace bench {

/// The flame of the example, from a state in which it has settled.
struct FlameProblem {
  static constexpr double duration = 1e-4;

  Flame flame;
  std::vector<double> start;
};

struct FlameSettings {
  int steps;
  double rtol;  ///< Of the inner solver,
  double atol;  ///< likewise.
};

/// MRIStep with ERK33a around one ARKStep, of this order, for all the cells.
Trial run_stacked_mristep(FlameProblem& problem, const FlameSettings& settings, int inner_order);

}  // namespace bench
