#pragma once

#include <hemiola/detail/partition/refinement.hpp>

namespace hemiola::detail {

/// A single-rate method that finds its own fast states at every step, in the self-adjusting way of Savcenco,
/// Hundsdorfer and Verwer (2005): it steps the whole model, and then refines the states whose error is too large.
template <class Bound>
class Partitioned {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = WholeProblem<Bound>;
  static constexpr Parts pacing_parts = part::all;
  static constexpr bool takes_inner_steps = true;
  static constexpr bool can_interpolate = true;

  KOKKOS_FUNCTION Partitioned(const Plan& plan, int rate, Bound& model, Arena& arena)
      : explicit_rk_(plan, rate, model, arena),
        rosenbrock_(plan, rate, model, arena),
        refinement_(plan, model, arena),
        estimate_order_(plan.rules[rate].estimate_order),
        stiff_(plan.rosenbrock.stages > 0) {}

  HEMIOLA_INLINE void start(Mask mask) {
    restart(mask);
    policy_.start(mask);
    refinement_.acquit(mask);
    micro_step_ = where(mask, 0.0, micro_step_);
  }

  HEMIOLA_INLINE void restart(Mask mask) {
    explicit_rk_.restart(mask);
    rosenbrock_.restart(mask);
  }

  HEMIOLA_INLINE Attempt<Real> step(const Problem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    return stiff_ ? step_by(rosenbrock_, problem, step, y, y_next) : step_by(explicit_rk_, problem, step, y, y_next);
  }

  HEMIOLA_INLINE void accept(Mask /*mask*/) {}
  HEMIOLA_INLINE void mark(Mask mask) { rosenbrock_.mark(mask); }
  HEMIOLA_INLINE void rewind(Mask mask) { rosenbrock_.rewind(mask); }

  HEMIOLA_INLINE void move_on(Mask mask) {
    if (stiff_) return;
    explicit_rk_.move_on(mask);
    explicit_rk_.restart(mask && was_refined_);
  }

  HEMIOLA_INLINE Mask interpolates(const Problem& problem, Mask mask, const Step<Real>& step, ConstVector y,
                                   ConstVector y_next) {
    const Mask whole = mask && !was_refined_;
    return stiff_ ? rosenbrock_.interpolates(problem, whole, step, y, y_next) : whole;
  }

  HEMIOLA_INLINE void interpolate(const Step<Real>& step, Real t, ConstVector y, Vector out) {
    if (stiff_) return rosenbrock_.interpolate(step, t, y, out);
    explicit_rk_.interpolate(step, t, y, out);
  }

 private:
  using Policy = SplitPolicy<Real>;

  /// Side steps and fixed steps cannot be rejected, so they are refined whatever that costs.
  template <class Method>
  HEMIOLA_OUTLINED Attempt<Real> step_by(Method& method, const Problem& problem, const Step<Real>& step, ConstVector y,
                                         Vector y_next) {
    const Mask is_own = step.watched;
    Attempt<Real> attempt =
        method.step(problem, {step.t, step.t_next, step.h, step.active, step.active, is_own}, y, y_next);
    const Mask sound = step.active && attempt.status.ok();
    const Mask good = sound && attempt.error <= 1.0 && !refinement_.has_suspects();
    const Mask splits = step.can_retry() && policy_.splits();
    if (const Mask looking = policy_.count_step(good && step.can_retry()); any(looking)) {
      const Real after_leap = outlook_for(Policy::leap);
      const Real share = refinement_.suspect(looking, method.error(step.h), after_leap, y, y_next);
      const Mask leaps = policy_.consider_leap(looking, share);
      attempt.outlook = where(leaps, min(attempt.error, after_leap), attempt.outlook);
      attempt.error = where(leaps, 0.0, attempt.error);
    }

    Mask refined = sound && !good && (splits || !step.can_retry());
    if (any(refined)) {
      const Real share = refinement_.split(method, step, refined, y, y_next);
      const Mask declined = refined && step.can_retry() && !Policy::can_afford(share);
      attempt.error = where(declined, max(attempt.error, 2.0), attempt.error);
      refined = refined && !declined;
    }
    attempt.outlook = where(policy_.note_failure(splits && !good && !refined), outlook_for(0.5), attempt.outlook);
    was_refined_ = (refined && is_own) || (was_refined_ && !is_own);
    if (any(refined)) refine(step, refined, y_next, attempt);
    refinement_.acquit(step.can_retry() && !policy_.splits());
    return attempt;
  }

  HEMIOLA_INLINE void refine(const Step<Real>& step, Mask mask, Vector y_next, Attempt<Real>& attempt) {
    const Real first = where(micro_step_ > 0.0, micro_step_, abs(step.h) * (1 / Policy::leap));
    const RefinementCost<Real> cost = refinement_.run(step, mask, first, y_next, attempt.status);
    const Real growth = policy_.note_refinement(mask && step.can_retry(), cost);
    micro_step_ = where(mask && step.watched, where(attempt.status.ok(), refinement_.step_size(), 0.0), micro_step_);
    attempt.outlook = where(mask, outlook_for(growth), attempt.outlook);
    attempt.error = where(mask, 0.0, attempt.error);
  }

  HEMIOLA_INLINE Real outlook_for(Real growth) const { return error_for_growth(estimate_order_, growth); }

  ExplicitRk<Bound> explicit_rk_;
  Rosenbrock<Bound> rosenbrock_;
  Refinement<Bound> refinement_;
  Policy policy_;
  Real micro_step_ = 0.0;
  int estimate_order_;
  Mask was_refined_{false};  ///< Of the latest step that was no side step.
  bool stiff_;
};

struct PartitionedFamily {
  template <class Bound>
  using Method = Partitioned<Bound>;
};

}  // namespace hemiola::detail
