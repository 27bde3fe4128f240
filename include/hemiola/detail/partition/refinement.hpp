#pragma once

#include <hemiola/detail/control/step_controller.hpp>
#include <hemiola/detail/methods/explicit_rk.hpp>
#include <hemiola/detail/methods/rosenbrock.hpp>
#include <hemiola/detail/partition/active_problem.hpp>
#include <hemiola/detail/partition/split_policy.hpp>

namespace hemiola::detail {

/// Takes the states that a macro-step has failed through it again, in micro-steps.
///
/// The states that sleep have relied on the macro-step's path of their neighbours. So once a state strays from its path
/// by more than its tolerance, its neighbours wake too, and the micro-step is taken again.
///
/// A macro-step is far too long for a fast state's estimate, which is then small only by chance. So a state that has
/// strayed is a *suspect*, and wakes in the next macro-step whatever its estimate says.
template <class Bound>
class Refinement {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  KOKKOS_FUNCTION Refinement(const Plan& plan, Bound& model, Arena& arena)
      : set_(model.evaluator.equations(), arena),
        path_(model.space, arena),
        problem_(model, set_, path_, arena),
        listed_(model.space, arena),
        is_suspect_(arena.take<Real>(model.space.size())),
        controller_(plan.rules[1]),
        method_memory_(arena),
        plan_(plan),
        model_(model) {
    Layout whole{{set_.pattern()}};
    const ExplicitRk<Layout> largest_explicit(plan, 0, whole, arena);
    const Rosenbrock<Layout> largest_stiff(plan, 0, whole, arena);
  }

  HEMIOLA_INLINE Mask has_suspects() const { return has_suspects_; }
  HEMIOLA_INLINE void acquit(Mask mask) { has_suspects_ = has_suspects_ && !mask; }

  /// The suspects become the states whose errors exceed this part of their tolerance. Returns their share of the cost.
  template <class Errors>
  HEMIOLA_INLINE Real suspect(Mask mask, Errors errors, Real limit, ConstVector y, ConstVector y_next) {
    const ComponentEquations& components = model_.evaluator.equations().components;
    Real share = components.least_share;
    for (int i = 0; i < model_.space.size(); ++i) {
      const Mask is_large = abs(errors[i]) > limit * tolerance(i, y[i], y_next[i]);
      is_suspect_[i] = where(mask, where(is_large, 1.0, 0.0), is_suspect_[i]);
      share += where(is_large, components.share[i], 0.0);
    }
    has_suspects_ = (mask && share > components.least_share) || (has_suspects_ && !mask);
    return share;
  }

  /// Wakes the suspects and the states whose error in the method's latest attempt is too large, with a buffer of their
  /// neighbours, and puts them back to y. Returns what a micro-step would cost, over a macro-step.
  template <class Method>
  HEMIOLA_OUTLINED Real split(Method& method, const Step<Real>& step, Mask mask, ConstVector y, Vector y_next) {
    path_.take(method, step, y);
    set_.clear();
    const auto error = method.error(step.h);
    for (int i = 0; i < model_.space.size(); ++i) {
      const Mask is_good = abs(error[i]) <= tolerance(i, y[i], y_next[i]) && abs(y_next[i]) < infinity;
      const Mask is_fast = mask && (!is_good || (has_suspects_ && is_suspect_[i] > 0.0));
      if (any(is_fast)) wake_around(i, is_fast, 0.0, y_next);
    }
    return set_.share();
  }

  /// Takes the states of y that are awake to the end of the macro-step, with a first micro-step of h.
  HEMIOLA_OUTLINED RefinementCost<Real> run(const Step<Real>& macro, Mask mask, Real h, Vector y,
                                            LaneStatus<Real>& status) {
    RefinementCost<Real> cost;
    Real tau = 0.0;
    controller_.start(mask, 0.0, macro.h);
    controller_.set_step_size(mask, h);
    set_.list();
    acquit(mask && macro.watched);
    model_.space.assign_where(mask && macro.watched, is_suspect_, filled(Real(0.0)));
    for (Mask busy = mask; any(busy); busy = busy && status.ok() && tau != macro.h) {
      Step<Real> step = controller_.propose(tau, busy);
      const Attempt<Real> attempt = attempt_step(step, y);
      cost.steps += where(busy, 1.0, 0.0);
      cost.work += where(busy, set_.share(), 0.0);

      const Mask has_grown =
          wake_at_strays(step, busy && attempt.status.ok() && attempt.error <= 1.0, macro.watched, y);
      step.active = busy && !has_grown;
      const Mask accepted = controller_.judge(step, attempt, status);
      for (int k = 0; k < set_.size(); ++k) {
        const int i = set_.state(k);
        y[i] = where(accepted && set_.is_awake(i), trial()[k], y[i]);
      }
      model_.show_to_watch(accepted && macro.watched, path_.model_time(step.t_next), problem_.scatter(trial()));
      tau = where(accepted, step.t_next, tau);
      status.raise(busy && cost.steps > model_.inner_budget, Status::too_many_steps);
      if (any(has_grown)) set_.list();
    }
    model_.counters.inner_steps += cost.steps;
    model_.inner_budget -= cost.steps;
    return cost;
  }

  HEMIOLA_INLINE Real step_size() const { return controller_.step_size(); }

 private:
  using Layout = typename ActiveProblem<Bound>::Layout;

  HEMIOLA_INLINE Vector start() { return listed_[0]; }
  HEMIOLA_INLINE Vector trial() { return listed_[1]; }
  HEMIOLA_INLINE Vector has_strayed() { return listed_[2]; }

  /// What a sleeping state may be off by, on its way from a to b. One that grows may be an instability that is still
  /// far below atol, as ahead of a front. Short steps follow that by the way, but a macro-step would spoil it.
  HEMIOLA_INLINE Real tolerance(int state, Real a, Real b) const {
    const Mask grows = abs(b) > abs(a) || a * b < 0.0;
    const Tolerances& given = model_.tolerances;
    return where(grows, 1e-20, 1.0) * given.atol[state] + given.rtol[state] * max(abs(a), abs(b));
  }

  /// Returns the lanes in which a state has woken.
  HEMIOLA_OUTLINED Mask wake_around(int state, Mask mask, Real tau, Vector y) {
    Mask has_grown(false);
    set_.wake_around(state, mask, [&](int i, Mask woken) {
      y[i] = where(woken, path_.value(i, tau), y[i]);
      has_grown = has_grown || woken;
    });
    return has_grown;
  }

  /// A method is only a few pointers, so each step builds one of the list's present size.
  HEMIOLA_INLINE Attempt<Real> attempt_step(const Step<Real>& step, ConstVector y) {
    for (int k = 0; k < set_.size(); ++k) {
      const int i = set_.state(k);
      start()[k] = where(set_.is_awake(i), y[i], path_.value(i, step.t));
    }
    Layout layout{{set_.pattern()}};
    Arena memory = method_memory_;
    Attempt<Real> attempt = plan_.rosenbrock.stages > 0
                                ? Rosenbrock<Layout>(plan_, 0, layout, memory).step(problem_, step, start(), trial())
                                : ExplicitRk<Layout>(plan_, 0, layout, memory).step(problem_, step, start(), trial());
    attempt.status.raise(!layout.space_at(0).is_finite(trial()), Status::not_finite);
    return attempt;
  }

  HEMIOLA_INLINE Mask wake_at_strays(const Step<Real>& step, Mask mask, Mask learns, Vector y) {
    for (int k = 0; k < set_.size(); ++k) {
      const int i = set_.state(k);
      const Mask is_close =
          abs(trial()[k] - path_.value(i, step.t_next)) <= tolerance(i, path_.value(i, 0.0), trial()[k]);
      has_strayed()[k] = where(mask && set_.is_awake(i) && !is_close, 1.0, 0.0);
    }
    Mask has_grown(false);
    for (int k = 0; k < set_.size(); ++k) {
      const Mask strayed = has_strayed()[k] > 0.0;
      if (!any(strayed)) continue;
      const int i = set_.state(k);
      has_grown = wake_around(i, strayed, step.t, y) || has_grown;
      is_suspect_[i] = where(strayed && learns, 1.0, is_suspect_[i]);
      has_suspects_ = has_suspects_ || (strayed && learns);
    }
    return has_grown;
  }

  ActiveSet<Real> set_;
  MacroPath<Real> path_;
  ActiveProblem<Bound> problem_;
  typename Space::template Vectors<3> listed_;
  Vector is_suspect_;
  StepController<Real> controller_;
  Arena method_memory_;
  const Plan& plan_;
  Bound& model_;
  Mask has_suspects_{false};
};

}  // namespace hemiola::detail
