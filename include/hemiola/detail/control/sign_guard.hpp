#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/bound_model.hpp>

namespace hemiola::detail {

/// Keeps some states from falling below 0. To set one to 0 would add to every sum that is conserved, so that is done
/// only within rounding. Any other value is refused, and its step taken again.
///
/// Without IsPresent it does nothing, which leaves its registers to a kernel that has none to spare.
template <class Bound, bool IsPresent>
class SignGuard {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  /// Only reactors and boxes have amounts, and their vectors are never local.
  static constexpr bool has_amounts = is_indexable<Space> && Space::local_size == 0;

  KOKKOS_FUNCTION explicit SignGuard(const Plan& plan) : plan_(plan) {}

  /// Of a value that is to be returned. It raises `status` in the lanes in which y is refused. A state may also be
  /// lifted by as much as it falls, on this step from `before`, within the rounding of the time.
  HEMIOLA_INLINE void check([[maybe_unused]] Bound& model, [[maybe_unused]] Mask mask, [[maybe_unused]] Vector y,
                            [[maybe_unused]] ConstVector before, [[maybe_unused]] const Step<Real>& step,
                            [[maybe_unused]] LaneStatus<Real>& status) {
    if constexpr (IsPresent && is_indexable<Space>) {
      if (plan_.requires_signs) status.raise(is_refused(model, mask, y, before, step.t, step.h), Status::step_too_long);
    }
  }

  /// Of a step from y. An amount is let go below 0 if that is where its equation takes it. `work` is the first of two
  /// vectors.
  HEMIOLA_INLINE void check_amounts([[maybe_unused]] Bound& model, [[maybe_unused]] const Step<Real>& step,
                                    [[maybe_unused]] ConstVector y, [[maybe_unused]] Vector y_next,
                                    [[maybe_unused]] Vector work, [[maybe_unused]] Attempt<Real>& attempt) {
    if constexpr (has_amounts) {
      if (!plan_.expects_signs) return;
      const Mask mask = step.active && attempt.error <= 1.0;
      attempt.status.raise(are_amounts_refused(model, mask, step.t_next, y, y_next, work), Status::step_too_long);
    }
  }

 private:
  HEMIOLA_OUTLINED_ON_HOST Mask is_refused(Bound& model, Mask mask, Vector y, ConstVector before, Real t,
                                           Real h) const {
    const Real blur = min(16.0 * resolution_at(t) / abs(h), Real(1.0));
    const auto below = [&](int i) { return plan_.signs[i] == Sign::required ? min(y[i], Real(0.0)) : Real(0.0); };
    const auto slack = [&](int i) { return where(before[i] > 0.0, blur * (before[i] - y[i]), 0.0); };
    return settle(model, mask, y, below, slack);
  }

  HEMIOLA_OUTLINED_ON_HOST Mask are_amounts_refused(Bound& model, Mask mask, Real t_next, ConstVector y, Vector y_next,
                                                    Vector work) {
    const auto below = [&](int i) {
      return plan_.signs[i] == Sign::expected ? where(y[i] >= 0.0, min(y_next[i], Real(0.0)), 0.0) : Real(0.0);
    };
    const auto none = [](int /*i*/) { return Real(0.0); };
    const Mask refused = settle(model, mask, y_next, below, none);
    if (!any(refused)) return refused;
    const Vector slope = work.from(model.space.size());
    model.space.assign(work, y_next - by_element<Real>(below));
    model.evaluator.evaluate(part::all, t_next, work, slope);
    model.count(part::all, refused, 1);
    return settle(
        model, refused, y_next, [&](int i) { return where(slope[i] < 0.0, 0.0, below(i)); }, none);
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

  const Plan& plan_;
};

}  // namespace hemiola::detail
