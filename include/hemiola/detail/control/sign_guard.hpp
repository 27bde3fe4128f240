#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/bound_model.hpp>

namespace hemiola::detail {

/// Keeps some states from falling below 0. To set one to 0 would add to every sum that is conserved, so that is done
/// only within rounding. Any other value is refused, and its step taken again.
template <class Bound>
class SignGuard {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  KOKKOS_FUNCTION SignGuard(const Plan& plan, const Bound& model, Arena& arena)
      : work_(model.space, arena, plan.expects_signs ? 2 : 0), plan_(plan) {}

  /// Of a value that is to be returned. It raises `status` in the lanes in which y is refused. A state may also be
  /// lifted by as much as it falls, on this step from `before`, within the rounding of the time.
  HEMIOLA_INLINE void check([[maybe_unused]] Bound& model, [[maybe_unused]] Mask mask, [[maybe_unused]] Vector y,
                            [[maybe_unused]] ConstVector before, [[maybe_unused]] const Step<Real>& step,
                            [[maybe_unused]] LaneStatus<Real>& status) {
    if constexpr (is_indexable<Space>) {
      if (plan_.requires_signs) status.raise(is_refused(model, mask, y, before, step.t, step.h), Status::step_too_long);
    }
  }

  /// Of a step from y. An amount is let go below 0 if that is where its equation takes it.
  HEMIOLA_INLINE void check_amounts([[maybe_unused]] Bound& model, [[maybe_unused]] const Step<Real>& step,
                                    [[maybe_unused]] ConstVector y, [[maybe_unused]] Vector y_next,
                                    [[maybe_unused]] Attempt<Real>& attempt) {
    if constexpr (has_amounts) {
      if (plan_.expects_signs) guard_amounts(model, step, y, y_next, attempt);
    }
  }

 private:
  /// Only reactors and boxes have amounts, and their vectors are never local.
  static constexpr bool has_amounts = is_indexable<Space> && Space::local_size == 0;

  HEMIOLA_OUTLINED_ON_HOST Mask is_refused(Bound& model, Mask mask, Vector y, ConstVector before, Real t,
                                           Real h) const {
    const Real blur = min(16.0 * resolution_at(t) / abs(h), Real(1.0));
    const auto below = [&](int i) { return plan_.signs[i] == Sign::required ? min(y[i], Real(0.0)) : Real(0.0); };
    const auto slack = [&](int i) { return where(before[i] > 0.0, blur * (before[i] - y[i]), 0.0); };
    return settle(model, mask, y, below, slack);
  }

  HEMIOLA_OUTLINED void guard_amounts(Bound& model, const Step<Real>& step, ConstVector y, Vector y_next,
                                      Attempt<Real>& attempt) {
    const auto below = [&](int i) {
      return plan_.signs[i] == Sign::expected ? where(y[i] >= 0.0, min(y_next[i], Real(0.0)), 0.0) : Real(0.0);
    };
    const auto none = [](int /*i*/) { return Real(0.0); };
    Mask refused = settle(model, step.active && attempt.error <= 1.0, y_next, below, none);
    if (!any(refused)) return;
    const Vector slope = work_[1];
    model.space.assign(work_[0], y_next - by_element<Real>(below));
    model.evaluator.evaluate(part::all, step.t_next, work_[0], slope);
    model.count(part::all, refused, 1);
    refused = settle(
        model, refused, y_next, [&](int i) { return where(slope[i] < 0.0, 0.0, below(i)); }, none);
    attempt.status.raise(refused, Status::step_too_long);
  }

  /// Returns the lanes in which a state is `below` 0 by more than rounding and its `slack`. In the others, it lifts
  /// them.
  template <class Below, class Slack>
  HEMIOLA_INLINE Mask settle(const Bound& model, Mask mask, Vector y, const Below& below, const Slack& slack) const {
    const Space& space = model.space;
    mask = mask && space.total(by_element<Real>(below)) < 0.0;
    if (!any(mask)) return mask;

    const Tolerances& tolerances = model.tolerances;
    const auto size = [&](int i) { return plan_.signs[i] != Sign::any ? abs(y[i]) : Real(0.0); };
    const Real sum = space.total(by_element<Real>(size));
    const auto deficit = [&](int i) {
      const Real rounding = epsilon_of<Real> * (sum + tolerances.atol[i] / tolerances.rtol[i]);
      return min(below(i) + max(slack(i), Real(0.0)) + min(rounding, Real(1e-3 * tolerances.atol[i])), Real(0.0));
    };
    const Mask refused = mask && space.total(by_element<Real>(deficit)) < 0.0;
    space.assign_where(mask && !refused, y, y - by_element<Real>(below));
    return refused;
  }

  struct NoVectors {
    HEMIOLA_INLINE NoVectors(const Space& /*space*/, Arena& /*arena*/, int /*count*/) {}
  };

  std::conditional_t<has_amounts, typename Space::template Vectors<2>, NoVectors> work_;
  const Plan& plan_;
};

}  // namespace hemiola::detail
