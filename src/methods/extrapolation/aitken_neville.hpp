#pragma once

#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

/// Something that the slow and the fast part each have of their own, such as what they have added to the state.
struct ByPart {
  Value slow;
  Value fast;

  Value sum() const { return slow + fast; }

  /// Adds a multiple of other increments, and sums the outcome now.
  void accumulate(double factor, const ByPart& other, StepWriter& step) {
    slow = step.increment(step.slow(), slow + factor * other.slow);
    fast = step.increment(step.fast, fast + factor * other.fast);
  }
};

/// A multirate Euler method, as a base for extrapolation.
struct EulerBase {
  struct Step {
    ByPart increments;
    ByPart edge_slopes;  ///< The mean slopes of the slow step, and of the micro-step nearest the blind edge.
  };
  using Stepper = std::function<Step(StepWriter&)>;

  /// Is given the first of some equal steps, and returns what writes each of them.
  std::function<Stepper(StepWriter& first)> prepare;

  int m;
  double blind_edge;  ///< The end of a step at which the method takes no slope: 0 or 1.
};

struct Extrapolation {
  ByPart increments;
  Outcome outcome;
};

/// The entry T_KK of the survey's equation 8.5 on the harmonic sequence, for K rows. With one row it is the base
/// itself, and has no estimates.
Extrapolation extrapolate(const EulerBase& base, int rows, StepWriter& step);

/// The weight of each of the rows from `first` to `last` in the value at the step 1 / n, or in the limit for n = 0. The
/// weight of row j is at j - 1.
Table::Row row_weights(int first, int last, int n = 0);

}  // namespace hemiola::detail
