#pragma once

#include <hemiola/options.hpp>
#include <hemiola/report.hpp>

#include <vector>

namespace hemiola {

/// A cell that could not be advanced, with all that `replay` needs to try it alone.
struct CellFailure {
  std::int64_t cell = -1;
  Report report;  ///< Without counters.
  double start = 0;
  double duration = 0;
  double first_step = 0;      ///< The step that it remembered, or 0.
  std::vector<double> state;  ///< At the start.
  std::vector<double> parameters;
  std::vector<std::vector<double>> forcing;  ///< The coefficients of each power of (t - start) / duration.
  Options options;                           ///< Those of its single-rate solver.
};

}  // namespace hemiola
