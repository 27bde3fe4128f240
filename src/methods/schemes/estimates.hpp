#pragma once

// Estimates of the errors that an embedded solution shares with the result, and so cannot show.

#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

/// What the slow part has done over a step. The cubic through its ends is a far better path than that of the stages,
/// whose errors of O(H^2) cancel only while the fast part responds to them smoothly and slowly.
class SlowPath {
 public:
  /// No table's stages miss the path by more than about this share of H^2 y''.
  static constexpr double usual_miss = 0.4;

  /// `first` and `last` are the slow slopes at y and at the result.
  SlowPath(StepWriter& step, const Value& result, Value first, Value last);

  /// Likewise, with what the slow part has added where the result no longer shows that.
  SlowPath(StepWriter& step, Value result, Value first, Value last, Value rise);

  /// How far the fast part has strayed for following the stages. Finding that takes a fast solve of the whole step. If
  /// the stages are known to miss the path by `miss` H^2 y'', it is left out where that is harmless.
  Value coupling_error(std::optional<double> miss = std::nullopt);

  /// The same, but only where the slow part has carried the fast part over a threshold. That seldom takes a solve.
  Value threshold_error(double miss);

  /// The error of the trapezoidal rule, which is of order 3. It does not vanish where a weak embedding's estimate does.
  Value trapezoid_defect();

 private:
  Value check(const Forcing& R, const std::vector<StepWriter::Doubt>& doubts);
  StepWriter::Doubt is_missed_by(double miss) const;
  StepWriter::Doubt is_felt_unevenly();

  StepWriter& step_;
  Value result_;
  Value first_;
  Value last_;
  Value rise_;
};

/// A slow slope at a stage of an additive Runge-Kutta method, with the stage's entries of c and of A c for the Butcher
/// matrices A of the explicit and the implicit term.
struct SlopeSample {
  Value slope;
  double c;
  double explicit_a_c;
  double implicit_a_c;
};

/// The smallest combination of some slopes that is the solution's at the time x to O(H^q), for q <= 3. It is exact for
/// 1, c, c^2 and A c, as far as q demands. There is none if the samples are too few.
std::optional<Value> predicted_slope(const std::vector<SlopeSample>& samples, double x, int q);

/// `first`, the slow slope at y, less its prediction from the later ones. It shows a change before the first stage, and
/// seldom passes through 0 together with the estimate of an embedding of order q.
Value start_defect(StepWriter& step, const Value& first, std::vector<SlopeSample> samples, int q);

/// For the coupled methods, whose slow slopes are all taken at predicted states. If the predictor has not followed the
/// fast part, then the slope at the corrected end differs from `predicted`, the one at the predicted end.
Value prediction_defect(StepWriter& step, const Value& result, const Value& predicted);

}  // namespace hemiola::detail
