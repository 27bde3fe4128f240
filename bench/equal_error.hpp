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
  double rtol;
};

/// For each candidate, finds two tolerances half a decade apart whose errors lie on either side of the one wanted, and
/// interpolates the tolerance and the time between them. Returns the fastest, at its interpolated tolerance.
Choice fastest_at_error(const std::vector<Candidate>& candidates, double error);

}  // namespace bench
