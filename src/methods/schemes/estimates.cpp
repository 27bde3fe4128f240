#include "methods/schemes/estimates.hpp"

// At -O1, GCC takes a register in Eigen 5's inner product for unset.
#pragma GCC diagnostic push
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <Eigen/Core>
#include <Eigen/LU>
#pragma GCC diagnostic pop

#include <algorithm>

namespace hemiola::detail {

SlowPath::SlowPath(StepWriter& step, const Value& result, Value first, Value last)
    : SlowPath(step, result, std::move(first), std::move(last), step.added_by(step.slow(), result)) {}

SlowPath::SlowPath(StepWriter& step, Value result, Value first, Value last, Value rise)
    : step_(step),
      result_(std::move(result)),
      first_(std::move(first)),
      last_(std::move(last)),
      rise_(std::move(rise)) {}

Value SlowPath::coupling_error(std::optional<double> miss) {
  const Forcing R = Table::Row{1, -4, 3} * first_ + Table::Row{0, 6, -6} * rise_ + Table::Row{0, -2, 3} * last_;
  return miss ? check(R, {is_missed_by(*miss)}) : check(R, {});
}

/// A parabola is path enough for that. A further power would be paid for in every fast solve of the scheme.
Value SlowPath::threshold_error(double miss) {
  const Value change = last_ - first_;
  return check({rise_ - 0.5 * change, change}, {is_missed_by(miss), is_felt_unevenly()});
}

/// The second solution takes other inner steps than the first, and the weight leaves room for their errors.
Value SlowPath::check(const Forcing& R, const std::vector<StepWriter::Doubt>& doubts) {
  return (1.0 / 3) * step_.check_by_fast_solve(result_, R, doubts);
}

/// An error of the path is not carried on to later steps, so it may be some times the tolerance.
StepWriter::Doubt SlowPath::is_missed_by(double miss) const {
  constexpr double harmless = 25;
  return [this, miss] { return (miss / harmless) * (last_ - first_); };
}

/// A jump in the fast slope shows whole in this second difference. But it does harm only for as long as the stages are
/// on the wrong side of it, which is a small share of the step.
StepWriter::Doubt SlowPath::is_felt_unevenly() {
  return [this] {
    constexpr double share = 0.005;
    const auto slope = [&](double back) { return step_.slope(step_.fast, 1, result_ - back * rise_); };
    Value difference = slope(0);
    difference += -2 * slope(0.5);
    difference += slope(1);
    return share * difference;
  };
}

/// The weight gives it the size of the estimate of `bs3` on a linear problem.
Value SlowPath::trapezoid_defect() { return 0.25 * step_.damp(step_.slow(), 0.5 * (first_ + last_) - rise_); }

std::optional<Value> predicted_slope(const std::vector<SlopeSample>& samples, double x, int q) {
  if (q > 3 || samples.empty()) return std::nullopt;
  const auto moments = [q](const SlopeSample& at) -> Eigen::VectorXd {
    return Eigen::Vector<double, 5>(1, at.c, at.c * at.c, at.explicit_a_c, at.implicit_a_c).head(q == 3 ? 5 : q);
  };
  const Eigen::VectorXd wanted = moments({{}, x, x * x / 2, x * x / 2});
  Eigen::MatrixXd known(wanted.size(), samples.size());
  for (Eigen::Index i = 0; i < known.cols(); ++i) known.col(i) = moments(samples[i]);
  const Eigen::MatrixXd gram = known * known.transpose();
  const Eigen::VectorXd weights = known.transpose() * gram.fullPivLu().solve(wanted);
  if (!((known * weights - wanted).norm() < 1e-9)) return std::nullopt;

  Value slope;
  for (Eigen::Index i = 0; i < weights.size(); ++i) slope.add(weights[i], samples[i].slope);
  return slope;
}

/// The weight is a tenth of the usual gap before the first stage, so that this decides only where the embedding fails.
Value start_defect(StepWriter& step, const Value& first, std::vector<SlopeSample> samples, int q) {
  const auto is_at_start = [](const SlopeSample& sample) { return sample.c == 0; };
  samples.erase(std::remove_if(samples.begin(), samples.end(), is_at_start), samples.end());
  const std::optional<Value> expected = predicted_slope(samples, 0, q);
  return expected ? 0.025 * step.damp(step.slow(), first - *expected) : Value();
}

Value prediction_defect(StepWriter& step, const Value& result, const Value& predicted) {
  return 0.5 * step.damp(step.slow(), step.slope(step.slow(), 1, result) - predicted);
}

}  // namespace hemiola::detail
