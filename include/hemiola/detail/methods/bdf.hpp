#pragma once

#include <hemiola/detail/control/step_filter.hpp>
#include <hemiola/detail/methods/newton.hpp>
#include <hemiola/detail/methods/rosenbrock.hpp>

namespace hemiola::detail {

/// The backward differentiation formulas of orders 1 to 5, with coefficients that follow the steps. Each lane has its
/// own order.
///
/// The past is held as Krogh's modified divided differences, which with equal steps are backward differences. A
/// Rosenbrock method of order 5 takes the first steps, so that a start costs neither order nor a ramp of tiny steps.
template <class Bound>
class Bdf {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = ForcedProblem<Bound>;
  static constexpr Parts pacing_parts = part::all;
  static constexpr bool takes_inner_steps = false;
  static constexpr bool can_interpolate = true;

  KOKKOS_FUNCTION Bdf(const Plan& plan, int rate, Bound& model, Arena& arena)
      : Bdf(plan, rate, model, arena, rate == plan.rates - 1 && plan.rosenbrock_starts_bdf) {}

  HEMIOLA_INLINE Rosenbrock<Bound>& starter() { return starter_; }

  HEMIOLA_INLINE void start(Mask mask) { restart(mask); }

  HEMIOLA_INLINE void restart(Mask mask) {
    steps_ = where(mask, 0.0, steps_);
    next_order_ = where(mask, highest_order, next_order_);
    steps_in_order_ = where(mask, 0.0, steps_in_order_);
    newton_.start(mask);
    starter_.start(mask);
  }

  HEMIOLA_OUTLINED Attempt<Real> step(const Problem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    const Mask starting = step.active && !has_started();
    const Mask going = step.active && !starting;
    stretch_past(step.h);
    order_ = next_order_;

    Attempt<Real> attempt;
    if (any(starting)) {
      const Step<Real> own{step.t, step.t_next, step.h, starting, step.estimated && starting, step.watched, step.side};
      attempt = starter_.step(problem, own, y, y_next);
      attempt.status.clear(going);
      attempt.outlook = as_error_of_order(highest_order + 1, attempt.error, Real(highest_order));
    }
    if (any(going)) correct(problem, step, going, y, y_next, attempt.status);
    space_.assign(rise(), y_next - y);
    if (const Mask estimated = going && step.estimated; any(estimated))
      estimate(problem, estimated, y, y_next, attempt);
    return attempt;
  }

  HEMIOLA_OUTLINED void accept(Mask mask) {
    for (int j = 0; j < highest_order; ++j) {
      const Vector difference = work_[j % 2];
      if (j + 1 < highest_order) space_.assign(work_[1 - j % 2], difference - stretch_[j] * differences_[j]);
      space_.move_where(mask, differences_[j], difference);
      age_[j] = where(mask, next_age_[j], age_[j]);
    }
  }

  /// Only the first steps have side steps.
  HEMIOLA_INLINE void mark(Mask mask) { starter_.mark(mask); }
  HEMIOLA_INLINE void rewind(Mask mask) { starter_.rewind(mask); }

  HEMIOLA_INLINE void move_on(Mask mask) {
    // Over steps that keep doubling, the formula would magnify rounding errors, and so lose invariants.
    const Mask has_leapt = !has_started() && age_[0] > 1.8 * (age_[1] - age_[0]);
    steps_ = where(mask, where(has_leapt, 1.0, steps_ + 1.0), steps_);
    steps_in_order_ += where(mask, 1.0, 0.0);
  }

  /// The estimate is the difference between two polynomials through the steps, so it bounds the error of the later.
  HEMIOLA_INLINE Mask interpolates(const Problem& problem, Mask mask, const Step<Real>& step, ConstVector y,
                                   ConstVector y_next) {
    const Mask starting = mask && !has_started();
    return (mask && has_started()) ||
           (any(starting) ? starter_.interpolates(problem, starting, step, y, y_next) : starting);
  }

  /// The solution at a time within the accepted step.
  KOKKOS_FUNCTION void interpolate(const Step<Real>& step, Real t, ConstVector y, Vector out) {
    Real weights[highest_order];
    Real product = 1.0;
    for (int j = 0; j < highest_order; ++j) {
      product *= (t - step.t_next + (j > 0 ? age_[j - 1] : Real(0.0))) / age_[j];
      weights[j] = where(order_ > static_cast<double>(j), product, 0.0);
    }
    weights[0] += 1.0;
    space_.assign(out, y + differences_.combine(weights, highest_order));
    if (!any(step.active && !has_started())) return;
    starter_.interpolate(step, t, y, work_[0]);
    space_.move_where(!has_started(), out, work_[0]);
  }

 private:
  static constexpr int highest_order = Plan::highest_bdf_order;

  /// Newton's iteration takes less care than for a stage: the predictor is close, and the shift drifts at every step.
  KOKKOS_FUNCTION Bdf(const Plan& plan, int rate, Bound& model, Arena& arena, bool is_used)
      : starter_(plan, rate, model, arena),
        newton_(is_used ? parts_from(rate) : 0, model, arena, {0.02, 0.1}),
        differences_(model.space_at(rate), arena, is_used ? highest_order : 0),
        work_(model.space_at(rate), arena, is_used ? 2 : 0),
        space_(model.space_at(rate)) {}

  HEMIOLA_INLINE Mask has_started() const { return steps_ >= highest_order; }
  HEMIOLA_INLINE Vector rise() { return work_[0]; }

  /// Finds what each difference adds to the predictor of a step of h.
  HEMIOLA_INLINE void stretch_past(Real h) {
    Real product = 1.0;
    next_age_[0] = h;
    for (int j = 0; j < highest_order; ++j) {
      stretch_[j] = product *= next_age_[j] / age_[j];
      next_age_[j + 1] = age_[j] + h;
    }
  }

  /// The predictor of an order, less y.
  HEMIOLA_INLINE auto predicted_rise(Real order, Real* weights) {
    for (int j = 0; j < highest_order; ++j) weights[j] = where(order > static_cast<double>(j), stretch_[j], 0.0);
    return differences_.combine(weights, highest_order);
  }

  /// With the predictor P, the formula reads P' + shift (z - P) = f(z).
  HEMIOLA_INLINE void correct(const Problem& problem, const Step<Real>& step, Mask mask, ConstVector y, Vector y_next,
                              LaneStatus<Real>& status) {
    const Vector base = work_[0];
    const Vector z = work_[1];
    Real weights[highest_order];
    space_.assign(z, y + predicted_rise(order_, weights));

    Real shift = 0.0;
    for (int j = 0; j < highest_order; ++j) {
      shift += where(order_ > static_cast<double>(j), 1.0 / next_age_[j], 0.0);
      weights[j] *= shift;
    }
    const Real gamma_h = 1.0 / shift;
    space_.assign(base, z - gamma_h * differences_.combine(weights, highest_order));
    newton_.solve(problem, mask, {step.t_next, gamma_h, base, {0, 0.0, 1.0, 1.0, base, base}, step.estimated}, z,
                  status);
    space_.move_where(mask, y_next, z);
  }

  /// What the step would have added to the global error in this order.
  HEMIOLA_OUTLINED Real error_in(Real order, const Problem& problem, ConstVector y, ConstVector y_next) {
    Real weights[highest_order];
    Real span = next_age_[0];
    for (int j = 1; j <= highest_order; ++j) span = where(order == static_cast<double>(j), next_age_[j], span);
    return next_age_[0] / span * problem.norm(rise() - predicted_rise(order, weights), y, y_next);
  }

  /// Also chooses the order that promises the longest next step. The differences say little about another order until
  /// this one has taken the steps that they span.
  HEMIOLA_INLINE void estimate(const Problem& problem, Mask mask, ConstVector y, ConstVector y_next,
                               Attempt<Real>& attempt) {
    // A rejection costs a new factorisation, so the steps aim low, and lower still in an order that is untried.
    constexpr double caution = 2;
    const auto outlook_in = [](Real order, Real error) {
      return as_error_of_order(highest_order + 1, caution * error, order + 1.0);
    };
    attempt.error = where(mask, error_in(order_, problem, y, y_next), attempt.error);
    attempt.outlook = where(mask, outlook_in(order_, attempt.error), attempt.outlook);

    const Mask rejected = attempt.error > 1.0;
    const Mask settled = steps_in_order_ > order_;
    for (int change = -1; change <= 1; change += 2) {
      const Real other = order_ + static_cast<double>(change);
      const Mask is_open =
          change < 0 ? other > 0.0 && (settled || rejected) : other <= highest_order && settled && !rejected;
      const Mask may_change = mask && attempt.status.ok() && is_open;
      if (!any(may_change)) continue;
      const Real outlook = outlook_in(other, (change < 0 ? 1.0 : caution) * error_in(other, problem, y, y_next));
      const Mask is_better = may_change && outlook < attempt.outlook;
      attempt.outlook = where(is_better, outlook, attempt.outlook);
      next_order_ = where(is_better, other, next_order_);
      steps_in_order_ = where(is_better, 0.0, steps_in_order_);
    }
  }

  Rosenbrock<Bound> starter_;
  Newton<Bound> newton_;
  /// Until the first steps have filled them, the higher ones hold anything. No lower one depends on them.
  typename Space::template Vectors<highest_order> differences_;
  typename Space::template Vectors<2> work_;
  Real age_[highest_order] = {};           ///< How long before the latest point each earlier one lies,
  Real next_age_[highest_order + 1] = {};  ///< and before the end of the attempt.
  Real stretch_[highest_order] = {};
  Real order_ = 0.0;
  Real next_order_ = 0.0;
  Real steps_ = 0.0;
  Real steps_in_order_ = 0.0;
  Space space_;
};

}  // namespace hemiola::detail
