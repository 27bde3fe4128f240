#pragma once

#include <hemiola/detail/control/step_filter.hpp>
#include <hemiola/detail/plan/plan.hpp>

namespace hemiola::detail {

/// Chooses each lane's order in an extrapolation method, among the schedules of one ratio. It takes the least work for
/// a unit of time (Deuflhard 1985), with the error of a higher order guessed from the two below.
template <class Real>
class OrderController {
 public:
  struct Choice {
    Real schedule;
    Real outlook;
  };

  KOKKOS_FUNCTION OrderController(const Plan& plan, int rate)
      : scheme_(plan.schemes[rate]),
        schedules_(plan.schedules + scheme_.first_schedule),
        estimate_order_(plan.rules[rate].estimate_order) {}

  HEMIOLA_INLINE bool has_choice() const { return scheme_.schedules > scheme_.ratios; }

  HEMIOLA_OUTLINED Choice choose(Real schedule, Real error, Real lower_order_error, double slow_cost) const {
    constexpr double reluctance = 1.1;
    const Real lower = max(lower_order_error, error);
    const Real higher = error * min(2.0 * error / max(lower, 1e-300), 1.0);

    Choice best{schedule, error};
    Real least_cost = infinity;
    for (int g = 0; g < scheme_.schedules; ++g) {
      const Real shift = (static_cast<double>(g) - schedule) / static_cast<double>(scheme_.ratios);
      const MaskOf<Real> is_near = shift == -1.0 || shift == 0.0 || (shift == 1.0 && error <= 1.0);
      if (!any(is_near)) continue;
      const Real own = where(shift < 0.0, lower, where(shift > 0.0, higher, error));
      const Real order = static_cast<double>(schedules_[g].estimate_order);
      const double work = slow_cost * schedules_[g].slow_work + schedules_[g].fast_work;
      const Real cost = where(shift == 0.0, work, reluctance * work) * as_error_of_order(1, own, order);
      const MaskOf<Real> is_better = is_near && cost < least_cost;
      least_cost = where(is_better, cost, least_cost);
      best = {where(is_better, static_cast<double>(g), best.schedule),
              where(is_better, as_error_of_order(estimate_order_, own, order), best.outlook)};
    }
    return best;
  }

 private:
  const Scheme& scheme_;
  const Schedule* schedules_;
  int estimate_order_;
};

}  // namespace hemiola::detail
