#pragma once

#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

enum class MultistepBase { adams_bashforth, adams_moulton, bdf };

/// The polynomial through the first `count` of some equally spaced samples, the latest first, at s spacings after that.
Value through(const Values& samples, int count, double s);

/// Samples that one step leaves to the next, as a polynomial in time, so that the next may have another spacing.
struct Memory {
  Parts parts = 0;
  bool of_slopes = false;  ///< Otherwise of increments, which count from the latest.
  int samples = 0;
  int first = 0;  ///< Its first place among the scheme's memories.

  int size() const { return of_slopes ? samples : samples - 1; }
  Values recall(double spacing, StepWriter& step) const;
  void remember(const Values& latest_first, double spacing, StepWriter& step) const;
};

/// One part on one grid, under a linear multistep formula. Its values are what the part has added to the state since
/// the start of the step.
class Track {
 public:
  Track(MultistepBase base, int order, Parts parts, double h, Values values, Values slopes);

  /// The next value is known() + gamma() K, with the slope K there.
  Value known() const;
  double gamma() const { return h_ * implicit_weight_; }
  Value predicted() const;

  /// Takes the next step, to the time x, at which the other part has added `other`.
  void advance(double x, const Value& other, StepWriter& step);

  /// The same with a slope that has been found elsewhere.
  void advance_with(const Value& slope, StepWriter& step);

  void replace_slope(const Value& slope) { slopes_.front() = slope; }

  /// That of the latest step, had it been one order lower.
  Value error() const;

  /// The latest first.
  const Values& values() const { return values_; }
  const Values& slopes() const { return slopes_; }
  const Value& value() const { return values_.front(); }
  const Value& slope() const { return slopes_.front(); }

 private:
  MultistepBase base_;
  int order_;
  Parts parts_;
  double h_;
  Table::Row past_weights_;  ///< Of the values in a BDF, and otherwise of the slopes.
  double implicit_weight_ = 0;
  Values values_;
  Values slopes_;
};

}  // namespace hemiola::detail
