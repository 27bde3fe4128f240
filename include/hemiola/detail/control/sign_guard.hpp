#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/plan/plan.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

namespace hemiola::detail {

/// Keeps some states from falling below 0. To set one to 0 would add to every sum that is conserved, so that is done
/// only within rounding. Any other value is refused, and its step taken again.
template <class Space>
class SignGuard {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;

  KOKKOS_FUNCTION explicit SignGuard(const Plan& plan) : plan_(plan) {}

  /// Raises `status` in the lanes in which y is refused.
  HEMIOLA_INLINE void check([[maybe_unused]] const Space& space, [[maybe_unused]] Mask mask, [[maybe_unused]] Vector y,
                            [[maybe_unused]] LaneStatus<Real>& status) const {
    if constexpr (is_indexable<Space>) {
      if (plan_.non_negative != nullptr) status.raise(enforce(space, mask, y), Status::step_too_long);
    }
  }

 private:
  HEMIOLA_INLINE Mask enforce(const Space& space, Mask mask, Vector y) const {
    const double* is_held = plan_.non_negative;
    const Tolerances& tolerances = plan_.tolerances;
    const Real amount = space.total(by_element<Real>([&](int i) { return is_held[i] * abs(y[i]); }));
    const auto deficit = [&](int i) {
      const Real rounding = epsilon_of<Real> * (amount + tolerances.atol[i] / tolerances.rtol[i]);
      return is_held[i] * min(y[i] + min(rounding, Real(tolerances.atol[i])), Real(0.0));
    };
    const Mask refused = mask && space.total(by_element<Real>(deficit)) < 0.0;
    const auto raised = [&](int i) { return y[i] - is_held[i] * min(y[i], Real(0.0)); };
    space.assign_where(mask && !refused, y, by_element<Real>(raised));
    return refused;
  }

  const Plan& plan_;
};

}  // namespace hemiola::detail
