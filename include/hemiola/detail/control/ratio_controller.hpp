#pragma once

#include <hemiola/detail/plan/plan.hpp>
#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// What an error is made of. It is the larger of slow + fast and `coupling`, and only `fast` falls with the ratio.
template <class Real>
struct ErrorShares {
  /// Each share is at least this, so that the quotients of an exact step are defined.
  static constexpr double least = 1e-30;

  Real slow = least;
  Real fast = least;
  Real coupling = least;
  Real lower_order = least;  ///< The error that the step would have had one order lower, if the method says.
};

/// Chooses each lane's schedule, and so its ratio m, from the shares that the slow and the fast part have in the error
/// (survey section 5.9.4).
template <class Real>
class RatioController {
 public:
  struct Choice {
    Real schedule;
    Real relief;  ///< The error that the same step would have in that schedule, over the one that it had.
  };

  KOKKOS_FUNCTION RatioController(const Plan& plan, int rate)
      : scheme_(plan.schemes[rate]), schedules_(plan.schedules + scheme_.first_schedule) {}

  HEMIOLA_INLINE bool has_choice() const { return scheme_.schedules > 1; }
  HEMIOLA_INLINE double initial_schedule() const { return scheme_.initial_schedule; }

  HEMIOLA_OUTLINED Choice choose(Real schedule, const ErrorShares<Real>& shares, double slow_cost) const {
    Real present = 1.0;
    Real order = 0.0;
    for (int g = 0; g < scheme_.schedules; ++g) {
      present = where(schedule == static_cast<double>(g), schedules_[g].fast_error, present);
      order = where(schedule == static_cast<double>(g), static_cast<double>(schedules_[g].estimate_order), order);
    }
    const Real own = max(shares.slow + shares.fast, shares.coupling);

    Choice best{schedule, 1.0};
    Real least_penalty = infinity;
    for (int g = 0; g < scheme_.schedules; ++g) {
      const MaskOf<Real> is_near = abs(schedule - static_cast<double>(g)) <= longest_shift &&
                                   order == static_cast<double>(schedules_[g].estimate_order);
      if (!any(is_near)) continue;
      const Real fast = shares.fast * (schedules_[g].fast_error / present);
      const Real error = max(shares.slow + fast, shares.coupling);
      const Real rest = max(shares.slow, shares.coupling);
      const Real penalty = scheme_.strategy == RatioStrategy::balancing ? max(rest, fast) / min(rest, fast)
                                                                        : price(schedules_[g], slow_cost) * error;
      const MaskOf<Real> is_better = is_near && penalty < least_penalty;
      least_penalty = where(is_better, penalty, least_penalty);
      best = {where(is_better, static_cast<double>(g), best.schedule), where(is_better, error / own, best.relief)};
    }
    return best;
  }

 private:
  /// The errors of the coupling are taken to be the same in any schedule, so the model is trusted only for nearby ones.
  static constexpr double longest_shift = 2;

  /// Times the error, this is the cost of a unit of time (equation 5.27a), raised to the order of the estimate.
  HEMIOLA_INLINE static double price(const Schedule& schedule, double slow_cost) {
    double power = 1;
    for (int k = 0; k < schedule.estimate_order; ++k) power *= slow_cost * schedule.slow_work + schedule.fast_work;
    return power;
  }

  const Scheme& scheme_;
  const Schedule* schedules_;
};

/// Knows what the slow part costs beside the fast one: from the plan, or by timing one worker's calls of both.
class PartCosts {
 public:
  KOKKOS_FUNCTION explicit PartCosts(const Scheme& scheme)
      : planned_(scheme.slow_cost), is_timed_(scheme.strategy == RatioStrategy::timed) {}

  HEMIOLA_INLINE bool is_timed() const { return is_timed_; }

  HEMIOLA_INLINE void note(bool is_slow, double work, double ticks) {
    double& mean = is_slow ? slow_ticks_ : fast_ticks_;
    // One call during which the thread was suspended must not outweigh the others.
    mean = mean > 0 ? 0.9 * mean + 0.1 * min(ticks / work, 4 * mean) : ticks / work;
  }

  HEMIOLA_INLINE double slow_cost() const {
    return slow_ticks_ > 0 && fast_ticks_ > 0 ? slow_ticks_ / fast_ticks_ : planned_;
  }

 private:
  double planned_;
  double slow_ticks_ = 0;
  double fast_ticks_ = 0;
  bool is_timed_;
};

}  // namespace hemiola::detail
