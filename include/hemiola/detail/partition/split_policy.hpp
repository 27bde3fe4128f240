#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// The micro-steps of one macro-step, and their work in units of that macro-step's.
template <class Real>
struct RefinementCost {
  Real steps = 0.0;
  Real work = 0.0;
};

/// Decides for each lane whether splitting pays, by the cost model of the survey's equation 2.7, and how the macro-step
/// is to grow. A lane in which it does not pay keeps to a single rate, and looks again ever more rarely.
template <class Real>
class SplitPolicy {
 public:
  using Mask = MaskOf<Real>;

  /// The first macro-step is this much longer than a single-rate step.
  static constexpr double leap = 4;

  HEMIOLA_INLINE void start(Mask mask) {
    wait_ = where(mask, 0.0, wait_);
    patience_ = where(mask, least_patience, patience_);
    splits_ = splits_ && !mask;
    has_paid_ = has_paid_ && !mask;
  }

  /// The lanes that refine a step that is too long, rather than reject it.
  HEMIOLA_INLINE Mask splits() const { return splits_; }
  HEMIOLA_INLINE static Mask can_afford(Real share) { return share <= 0.6; }

  /// These lanes have taken a step at a single rate. Returns those that are to look at its errors.
  HEMIOLA_INLINE Mask count_step(Mask mask) {
    wait_ -= where(mask, 1.0, 0.0);
    return mask && wait_ <= 0.0;
  }

  /// `share` is the cost of the states that would fail after a leap. Returns the lanes that are to take it.
  HEMIOLA_INLINE Mask consider_leap(Mask mask, Real share) {
    const Mask leaps = mask && can_afford(2.0 * share);
    splits_ = splits_ || leaps;
    give_up(mask && !leaps);
    return leaps;
  }

  /// These lanes have had to reject a macro-step. Returns those that are to try a shorter one.
  HEMIOLA_INLINE Mask note_failure(Mask mask) {
    const Mask tries_again = mask && has_paid_;
    has_paid_ = has_paid_ && !mask;
    give_up(mask && !tries_again);
    return tries_again;
  }

  /// Returns the growth of the macro-step.
  ///
  /// A single rate would have taken about as many steps as there were micro-steps. Their work grows as the first to the
  /// second power of the macro-step, and where it is twice that step's own, the sum is within 1.5 of its least.
  HEMIOLA_INLINE Real note_refinement(Mask mask, const RefinementCost<Real>& cost) {
    const Mask pays = cost.steps >= 1.2 * (1.0 + cost.work);
    has_paid_ = (mask && pays) || (has_paid_ && !mask);
    patience_ = where(mask && pays, least_patience, patience_);
    give_up(mask && !pays && cost.work >= 1.0);
    return where(splits_, max(min(sqrt(2.0 / cost.work), 2.0), 0.5), 1.0 / cost.steps);
  }

 private:
  static constexpr double least_patience = 4;
  static constexpr double most_patience = 128;

  HEMIOLA_INLINE void give_up(Mask mask) {
    splits_ = splits_ && !mask;
    has_paid_ = has_paid_ && !mask;
    wait_ = where(mask, patience_, wait_);
    patience_ = where(mask, min(2.0 * patience_, most_patience), patience_);
  }

  Real wait_ = 0.0;  ///< The steps until the next look.
  Real patience_ = 0.0;
  Mask splits_{false};
  Mask has_paid_{false};
};

}  // namespace hemiola::detail
