#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/problem.hpp>
#include <hemiola/detail/plan/time_resolution.hpp>

namespace hemiola::detail {

/// Judges the steps that meet a *front*: a jump, kink or sigmoid in a state. Across one, a result has no higher order
/// than its estimate, and the estimate is 0 if all the stages that count lie to one side.
template <class Bound>
class FrontGuard {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using ConstVector = typename Space::ConstVector;

  KOKKOS_FUNCTION FrontGuard(const Plan& plan, int rate, Bound& model, Arena& arena)
      : slope_(model.space_at(rate), arena, is_needed(model.evaluator) ? 1 : 0), rules_(plan.rules[rate].fronts) {}

  HEMIOLA_INLINE void check(const ForcedProblem<Bound>& problem, const Step<Real>& step, ConstVector y,
                            ConstVector y_next, Attempt<Real>& attempt) {
    if (is_needed(problem.evaluator())) judge(problem, step, y, y_next, attempt);
  }

  /// What a method knows from before a jump or kink no longer holds, once these lanes have moved on.
  template <class Method>
  HEMIOLA_INLINE void move_on(Mask mask, Method& method) {
    if (any(mask && has_flipped_)) method.restart(mask && has_flipped_);
  }

 private:
  HEMIOLA_INLINE static bool is_needed(const typename Bound::Evaluator& evaluator) {
    return evaluator.foresees(Foresight::slow_fronts) || evaluator.foresees(Foresight::fast_fronts);
  }

  HEMIOLA_INLINE_LARGE void judge(const ForcedProblem<Bound>& problem, const Step<Real>& step, ConstVector y,
                                  ConstVector y_next, Attempt<Real>& attempt) {
    const Real t = problem.model_time(step.t);
    Real roughness = 0.0;
    Mask flips(false);
    Mask returns(false);
    const auto look = [&](Foresight kind) HEMIOLA_INLINED {
      if (!problem.evaluator().foresees(kind)) return;
      Real view[FrontView::size];
      problem.evaluator().foresee(kind, t, y, problem.model_time(step.t_next), y_next, Vector<Real>(view));
      roughness = max(roughness, (rules_.reach * rules_.reach) * view[FrontView::roughness]);
      flips = flips || view[FrontView::flips] > 0.0;
      returns = returns || view[FrontView::returns] > 0.0;
    };
    if (rules_.watches_slow) look(Foresight::slow_fronts);
    if (rules_.watches_fast) look(Foresight::fast_fronts);
    has_flipped_ = (step.active && flips) || (has_flipped_ && !step.active);
    if (!any(step.active && (flips || returns || roughness > 1.0))) return;

    const Mask can_be_cut = step.active && abs(step.h) > 100.0 * resolution_at(t);
    attempt.status.raise(can_be_cut && returns, Status::step_too_long);
    roughness = where(flips, rules_.distrust, roughness);
    const Mask is_rough = can_be_cut && roughness > 1.0;
    attempt.magnify(where(is_rough, min(roughness * roughness, Real(rules_.distrust)), 1.0));
    if (const Mask compared = is_rough && roughness >= rules_.compares_slopes_from; any(compared)) {
      const Real bound = distance_from_euler(problem, compared, step, y, y_next);
      const Mask is_worse = compared && bound > attempt.error;
      attempt.error = where(is_worse, bound, attempt.error);
      attempt.outlook = where(is_worse, -1.0, attempt.outlook);
    }
  }

  /// How far the step is from Euler's, with the slope at either end, in units of five tolerances. Those are of the new
  /// states, since one that has run into a clamp keeps its error.
  HEMIOLA_OUTLINED_ON_HOST Real distance_from_euler(const ForcedProblem<Bound>& problem, Mask mask,
                                                    const Step<Real>& step, ConstVector y, ConstVector y_next) {
    const auto distance = [&](Real t, ConstVector at) {
      problem.evaluate(t, at, slope_[0]);
      return problem.norm(y_next - y - step.h * slope_[0], y_next, y_next);
    };
    problem.count(mask, 2);
    const Real forwards = distance(step.t, y);
    return 0.2 * max(forwards, distance(step.t_next, y_next));
  }

  typename Space::template Vectors<1> slope_;
  const FrontRules& rules_;
  Mask has_flipped_{false};  ///< In the latest attempt.
};

/// Stands for the FrontGuard of a model whose graph is not known.
struct NoFrontGuard {
  template <class... Anything>
  HEMIOLA_INLINE explicit NoFrontGuard(const Anything&... /*unused*/) {}

  template <class... Anything>
  HEMIOLA_INLINE void check(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void move_on(const Anything&... /*unused*/) {}
};

template <class Bound>
using FrontGuardFor = std::conditional_t<Bound::Evaluator::has_foresight, FrontGuard<Bound>, NoFrontGuard>;

}  // namespace hemiola::detail
