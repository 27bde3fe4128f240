#pragma once

#include "methods/multistep/multistep.hpp"

namespace hemiola::detail {

/// What a method remembers of one part on one grid.
struct GridMemory {
  Memory values;
  Memory slopes;

  Track recall(const Multistep& method, double spacing, StepWriter& step) const;
  void remember(const Values& latest_values, const Values& latest_slopes, double spacing, StepWriter& step) const;
};

/// All that a method remembers.
struct Past {
  Past(const Multistep& method, const Split& split);

  GridMemory slow;
  GridMemory fine;    ///< The fast part at the ends of the micro-steps,
  GridMemory coarse;  ///< and at those of the macro-steps.
};

/// The first step of a method, which has no past but leaves one.
Outcome start_up(const Multistep& method, int m, StepWriter& step);

}  // namespace hemiola::detail
