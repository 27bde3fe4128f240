// The linearly implicit families (sections 9.6 and 9.7), in their additive form.

#include "methods/schemes/estimates.hpp"
#include "methods/schemes/families.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

/// The stages of a Rosenbrock method on some parts.
class RosenbrockStages {
 public:
  /// `f_t` is H^2 df/dt, from the linearisation that the stages are to use.
  RosenbrockStages(const Table::Rosenbrock& base, Parts parts, Value f_t, StepWriter& step)
      : base_(base), parts_(parts), step_(step), f_t_(std::move(f_t)) {}

  Table::Row alpha(std::size_t i) const { return row_of(base_.alpha, i); }
  double d(std::size_t i) const { return total(base_.gamma[i]); }

  /// Rounded, so that abscissae that are meant to be equal are.
  double c(std::size_t i) const {
    const double c = total(alpha(i));
    return std::abs(c - 1) < 1e-13 ? 1 : c;
  }

  /// Appends the k_i with k_i = H f(c_i, Y) + H J sum_(j <= i) gamma_ij k_j + d_i H^2 df/dt.
  void add(const Value& Y) {
    const std::size_t i = k.size();
    const Value earlier = (1 / base_.gamma[0][0]) * weigh(base_.gamma[i], k);
    k.push_back(step_.solve_linear(parts_, step_.slope(parts_, c(i), Y) + d(i) * f_t_ + earlier) - earlier);
  }

  Values k;

 private:
  const Table::Rosenbrock& base_;
  Parts parts_;
  StepWriter& step_;
  Value f_t_;
};

/// v(1), where v' = f_fast(v + offset(x)) and v(0) = start. The sum w = v + offset obeys a forced fast ODE.
Value offset_fast_solve(StepWriter& step, double from, double to, const Value& start, const Forcing& offset) {
  return step.fast_solve(from, to, start + offset.front(), derivative(offset)) - at(offset, 1.0);
}

}  // namespace

/// Equation 9.24 with q = 0, which leaves the fast part's motion out of the linear terms. Time is left out with it, as
/// a W-method allows: where a slow equation follows an oscillating state, the two derivatives nearly cancel.
Outcome step_of(const Table::MriGarkRos& table, std::optional<int> embedded_order, StepWriter& step) {
  step.linearize(step.slow(), table.base.gamma[0][0]);
  RosenbrockStages slow(table.base, step.slow(), Value(), step);
  Value v = step.y;
  for (std::size_t i = 0; i < table.base.gamma.size(); ++i) {
    if (i > 0) v = offset_fast_solve(step, slow.c(i - 1), slow.c(i), v, weigh(rows_of(table.r, i), slow.k));
    slow.add(v + weigh(slow.alpha(i), slow.k));
  }
  const Value result = v + weigh(table.base.b, slow.k);
  if (!embedded_order) return {result, {}};
  Values errors = {result - (v + weigh(table.base.b_hat, slow.k))};
  if (*embedded_order == 1) return {result, errors};

  const Value first_slope = step.slope(step.slow(), 0, step.y);
  SlowPath path(step, result, first_slope, step.slope(step.slow(), 1, result));
  if (*embedded_order == 2) errors.push_back(path.trapezoid_defect());
  // These methods are so sensitive to the coupling that its errors would add up over the steps.
  errors.push_back(3 * path.coupling_error());
  return {result, errors};
}

/// Equations 9.25 and 9.26. In a component split, k_slow holds the slow rows of the predictor's stages.
Outcome step_of(const Table::SpcMriGarkRos& table, std::optional<int> embedded_order, StepWriter& step) {
  const std::size_t last = table.base.gamma.size() - 1;
  RosenbrockStages whole(table.base, step.whole(), step.linearize(step.whole(), table.base.gamma[0][0]), step);
  Values k_slow;
  Value slope;
  for (std::size_t i = 0; i <= last; ++i) {
    const Value Y = step.y + weigh(whole.alpha(i), whole.k);
    whole.add(Y);
    slope = step.slope(step.slow(), whole.c(i), Y);
    const Value linear_terms = step.derivative(step.slow(), whole.d(i), weigh(table.base.gamma[i], whole.k));
    k_slow.push_back(step.keep(slope + linear_terms));
  }
  const auto corrected = [&](const Table::Matrix& mu, const Table::Row& b) {
    return offset_fast_solve(step, 0, 1, step.y, weigh(mu, k_slow)) + weigh(b, k_slow);
  };
  const Value result = corrected(table.mu, table.base.b);
  if (!embedded_order) return {result, {}};

  Values errors = {result - corrected(table.mu_hat, table.base.b_hat)};
  if (whole.c(last) == 1) errors.push_back(prediction_defect(step, result, slope));
  return {result, errors};
}

}  // namespace hemiola::detail
