#pragma once

// Across a *front*, which is a jump, kink or sigmoid in a state, a result has no higher order than its estimate. It can
// then be far further off than that says.

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/plan/foresight.hpp>
#include <hemiola/detail/plan/step_rules.hpp>
#include <hemiola/detail/plan/time_resolution.hpp>
#include <hemiola/kernels/memory/vector.hpp>

namespace hemiola::detail {

/// Magnifies the estimate of each step that meets a front, unless it is nearly too short to be cut. Returns those
/// lanes.
template <class Evaluator, class Real, class ConstVector>
HEMIOLA_INLINE_LARGE MaskOf<Real> distrust_fronts(Evaluator& evaluator, const FrontRules& rules, const Step<Real>& step,
                                                  ConstVector y, ConstVector y_next, Attempt<Real>& attempt) {
  Real slow = 0.0;
  Real fast = 0.0;
  if (rules.watches_slow && evaluator.foresees(Foresight::slow_fronts)) {
    evaluator.foresee(Foresight::slow_fronts, step.t, y, step.t_next, y_next, Vector<Real>(&slow));
  }
  if (rules.watches_fast && evaluator.foresees(Foresight::fast_fronts)) {
    evaluator.foresee(Foresight::fast_fronts, step.t, y, step.t_next, y_next, Vector<Real>(&fast));
  }
  const Real roughness = (rules.reach * rules.reach) * max(slow, fast);
  const MaskOf<Real> is_rough = step.active && roughness > 1.0 && abs(step.h) > 100.0 * resolution_at(step.t);
  attempt.magnify(where(is_rough, min(roughness * roughness, Real(rules.distrust)), 1.0));
  return is_rough;
}

}  // namespace hemiola::detail
