#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/plan/foresight.hpp>
#include <hemiola/detail/plan/time_resolution.hpp>
#include <hemiola/kernels/memory/vector.hpp>

namespace hemiola::detail {

/// Keeps steps so short that their stages see every smooth pulse in time. No error estimate can notice one that falls
/// between them.
template <class Real>
class PulseGuard {
 public:
  using Mask = MaskOf<Real>;

  /// At the start, and again after each switch.
  HEMIOLA_INLINE void start(Mask mask, Real t) {
    horizon_ = where(mask, t, horizon_);
    reach_ = where(mask, infinity, reach_);
  }

  template <class Evaluator>
  HEMIOLA_INLINE void shorten(Evaluator& evaluator, Mask mask, Step<Real>& step, Real end) {
    const Real way = where(step.h < 0.0, -1.0, 1.0);
    const Mask passes = mask && way * (step.t_next - horizon_) > 0.0;
    if (!any(passes)) return;
    // A step that is under way must stay as it is.
    if (const Mask unknown = passes && (horizon_ == step.t || surveyed_at_ != step.t); any(unknown)) {
      survey(evaluator, unknown, step, end, way);
    }
    step.end_at(passes && way * (step.t_next - horizon_) > 0.0, horizon_);
  }

 private:
  /// Finds a safe length that covers the step, or that is at least half of the longest. It tries far more than the step
  /// first, so that one look may serve many steps.
  template <class Evaluator>
  HEMIOLA_OUTLINED_ON_HOST void survey(Evaluator& evaluator, Mask mask, const Step<Real>& step, Real end, Real way) {
    const Real shortest = resolution_at(step.t);
    const Real wanted = abs(step.t_next - step.t) + shortest;
    Real length = min(max(wanted, 2.0 * reach_), abs(end - step.t) + resolution_at(end));
    Real safe = 0.0;
    Real unsafe = infinity;
    double cut = 2;
    for (Mask open = mask; any(open); cut *= 2) {
      Real excess = 0.0;
      evaluator.foresee(Foresight::pulses, step.t, {}, step.t + way * length, {}, Vector<Real>(&excess));
      const Mask fails = excess > 1.0 && length > shortest;
      safe = where(open && !fails, length, safe);
      unsafe = where(open && fails, length, unsafe);
      open = open && safe < wanted && unsafe > 2.0 * safe && unsafe < infinity;
      const Real shorter = max(where(unsafe > wanted, wanted, shortest), unsafe * (1 / cut));
      length = where(safe > 0.0, sqrt(safe) * sqrt(unsafe), shorter);
    }
    horizon_ = where(mask, step.t + way * safe, horizon_);
    reach_ = where(mask, safe, reach_);
    surveyed_at_ = where(mask, step.t, surveyed_at_);
  }

  Real horizon_ = 0.0;  ///< Any step that ends before it is safe.
  Real reach_ = 0.0;
  Real surveyed_at_ = 0.0;
};

}  // namespace hemiola::detail
