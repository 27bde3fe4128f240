#pragma once

#include <hemiola/ensemble.hpp>

#include "comparison.hpp"

#include <optional>

namespace bench {

struct Trial {
  double seconds;
  std::vector<double> finals;  ///< One member's states after another; NaN where a member failed.
  double lane_use = 0;         ///< Where it is known.
};

Trial trial_of(const hemiola::Result& result);

/// The error of a trial: the largest |y - reference| / (|reference| + floor), or on a grid, over the size of its field.
struct Reference {
  std::vector<double> finals;
  double floor;
  std::vector<double> field_sizes = {};  ///< One for each state of a cell.

  double error_of(const Trial& trial) const;
};

/// One way to solve a problem, with its tolerance still open.
struct Candidate {
  std::string settings;
  std::function<Trial(double rtol)> run;
  const Reference* reference;
  std::string knob = "rtol";  ///< What the open tolerance stands for.
};

struct Choice {
  Side side;
  std::size_t candidate;
  double rtol;
  std::function<Trial()> trial;
};

/// For each candidate, finds two tolerances half a decade apart whose errors lie on either side of the one wanted, and
/// interpolates between them until a run reaches it. Returns the fastest.
Choice fastest_at_error(const std::vector<Candidate>& candidates, double error, std::optional<double> first_try = {});

}  // namespace bench
