#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/plan/foresight.hpp>
#include <hemiola/detail/plan/time_resolution.hpp>
#include <hemiola/kernels/memory/vector.hpp>

namespace hemiola::detail {

/// Ends steps at the times where the equations jump or kink. Rounding blurs such a switch, so it is crossed by a tiny
/// step of its own, and no stage of the steps on either side lies beyond it.
template <class Real>
class SwitchFinder {
 public:
  using Mask = MaskOf<Real>;

  HEMIOLA_INLINE void start(Mask mask, Real t) {
    horizon_ = where(mask, t, horizon_);
    passed_at_ = where(mask, t, passed_at_);
    reach_ = where(mask, infinity, reach_);
    blur_ = where(mask, 0.0, blur_);
    has_found_ = has_found_ && !mask;
  }

  /// Returns the lanes whose step now crosses a switch.
  template <class Evaluator>
  HEMIOLA_INLINE Mask shorten(Evaluator& evaluator, Step<Real>& step, Real end) {
    const Real way = where(step.h < 0.0, -1.0, 1.0);
    const Mask passes = step.active && way * (step.t_next - horizon_) > 0.0;
    if (!any(passes)) return passes;
    // A step that is under way must stay as it is.
    if (const Mask unknown = passes && !has_found_ && (horizon_ == step.t || surveyed_at_ != step.t); any(unknown)) {
      survey(evaluator, unknown, step, end, way);
    }
    const Mask crossing = passes && has_found_ && horizon_ == step.t;
    // A hump between two switches may be 0 at both, and some methods look nowhere else. So it gets two steps at least.
    const Real gap = horizon_ - step.t;
    const Mask spans_gap = has_found_ && passed_at_ == step.t && abs(gap) > 1024.0 * resolution_at(horizon_);
    const Real stop = where(crossing, far_edge_, where(spans_gap, step.t + 0.382 * gap, horizon_));
    step.end_at(crossing || (passes && way * (step.t_next - horizon_) > 0.0), stop);
    return crossing;
  }

  /// These lanes have crossed their switch.
  HEMIOLA_INLINE void pass(Mask mask) {
    horizon_ = where(mask, far_edge_, horizon_);
    passed_at_ = where(mask, far_edge_, passed_at_);
    has_found_ = has_found_ && !mask;
  }

 private:
  static constexpr int most_looks = 256;

  /// Moves the horizon past the end of the step, or up to a switch. This is Newton's method on intervals, so it takes
  /// one look where the condition is linear in t.
  template <class Evaluator>
  HEMIOLA_OUTLINED_ON_HOST void survey(Evaluator& evaluator, Mask mask, const Step<Real>& step, Real end, Real way) {
    const Real began = horizon_;
    const Real unit = min(abs(step.h), max(abs(step.t), 1.0));
    const Real widest = sqrt(epsilon_of<Real>) * unit;
    Real reach = 16.0 * max(abs(step.h), reach_);
    Mask open = mask;
    for (int look = 1; any(open); ++look) {
      const Real length = min(reach, abs(end - horizon_) + 2.0 * resolution_at(end));
      Real distance[3];
      evaluator.foresee(Foresight::switches, horizon_, {}, horizon_ + way * length, {}, Vector<Real>(distance));
      const Real clear = min(length, max(distance[0], 0.0));
      const Mask is_blocked = clear < length;
      const Real own_blur = where(is_blocked, min(resolution_at(distance[2]), widest), 0.0);
      const Real margin = max(resolution_at(horizon_ + way * clear), own_blur);
      const Mask is_sharp = distance[1] - clear <= margin || length <= 4.0 * margin;
      const Mask is_stuck = Mask(look == most_looks) && horizon_ == step.t;
      const Mask found = open && ((is_blocked && is_sharp) || is_stuck);

      // A switch that is still ahead after its crossing has lost digits, so each further crossing is longer.
      const Mask is_again = horizon_ == began && clear <= 2.0 * margin;
      const Real blur = min(max(8.0 * blur_, epsilon_of<Real> * epsilon_of<Real> * unit), widest);
      blur_ = where(found, where(is_again, max(blur, margin), 0.0), blur_);
      const Real far_edge = horizon_ + way * (clear + max(blur_, margin));
      far_edge_ = where(found, where(way * (far_edge - end) > 0.0, end, far_edge), far_edge_);
      has_found_ = has_found_ || found;
      horizon_ = where(open, horizon_ + way * max(clear - margin, 0.0), horizon_);

      const Real narrower = look <= 4 ? 0.125 * length : sqrt(max(clear, margin)) * sqrt(0.25 * length);
      reach = where(is_blocked, min(distance[1] - clear + 4.0 * margin, max(2.0 * clear, narrower)), 8.0 * length);
      open = open && !found && Mask(look < most_looks) && way * (step.t_next - horizon_) > 0.0;
    }
    reach_ = where(mask, abs(horizon_ - began), reach_);
    surveyed_at_ = where(mask, step.t, surveyed_at_);
  }

  Real horizon_ = 0.0;  ///< There is no switch before it.
  Real far_edge_ = 0.0;
  Real passed_at_ = 0.0;
  Real reach_ = 0.0;
  Real blur_ = 0.0;
  Real surveyed_at_ = 0.0;
  Mask has_found_{false};  ///< A switch, between the horizon and the far edge.
};

}  // namespace hemiola::detail
