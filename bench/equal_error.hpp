#pragma once

#include <hemiola/ensemble.hpp>

#include "comparison.hpp"

namespace bench {

struct Trial {
  double seconds;
  std::vector<double> finals;  ///< One member's states after another; NaN where a member failed.
};

Trial trial_of(const hemiola::Result& result);

/// The error of a trial: the largest |y - reference| / (|reference| + floor).
struct Reference {
  std::vector<double> finals;
  double floor;

  double error_of(const Trial& trial) const;
};

/// One way to solve a problem, with its tolerance still open.
struct Candidate {
  std::string settings;
  std::function<Trial(double rtol)> run;
  const Reference* reference;
};

struct Choice {
  Side side;
  std::size_t candidate;
  double rtol;  ///< The loosest tried that meets the error.
};

/// Tightens each candidate's tolerance by half decades until it meets the error twice in a row, and keeps the fastest.
/// Its time is interpolated, on logarithmic scales, between the runs on either side of the error.
Choice fastest_at_error(const std::vector<Candidate>& candidates, double error);

}  // namespace bench
