#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/methods/growth_guard.hpp>
#include <hemiola/detail/model/problem.hpp>

namespace hemiola::detail {

struct NewtonCare {
  /// In units of the tolerance. It lies far below, because the errors of an iteration have one sign and add up.
  double aim = 1e-3;
  double slack = 1e-3;  ///< The relative change of the shift that calls for new factors.
};

/// Solves the implicit stages of one sum of parts. Each lane keeps its Jacobian while the iteration converges quickly,
/// and its factors while its step stays the same.
///
/// A pack is factored as a whole, but from each lane's own Jacobian and shift, so one lane's request gives the others
/// the very factors that they had.
template <class Bound>
class Newton {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = ForcedProblem<Bound>;

  /// A fast stage that is solved together with a slow one. Its state is base + stretch z.
  struct Partner {
    Parts parts;  ///< None, if there is no such stage.
    Real t;
    Real weight;
    Real stretch;
    ConstVector base;
    Vector slope;  ///< Scratch space.
  };

  /// z = base + gamma_h f(t, z). A partner's parts enter f at its own time and state, and with its weight.
  struct Equation {
    Real t;
    Real gamma_h;
    ConstVector base;
    Partner partner;
    Mask can_retry;  ///< A failure here leads to a shorter step, which is cheaper than insisting.
  };

  KOKKOS_FUNCTION Newton(Parts parts, Bound& model, Arena& arena, NewtonCare care = {})
      : factors_(model.evaluator.matrix(arena, parts)),
        jacobian_(model.evaluator.matrix(arena, parts)),
        marked_jacobian_(model.evaluator.matrix(arena, parts)),
        work_(model.space_at(slowest_rate(parts)), arena, parts != 0 ? 3 : 0),
        space_(model.space_at(slowest_rate(parts))),
        care_(care),
        is_used_(parts != 0) {}

  HEMIOLA_INLINE void start(Mask mask) {
    forget(mask);
    growth_.start(mask);
  }

  KOKKOS_FUNCTION void mark(Mask mask) {
    if (!is_used_) return;
    marked_jacobian_.assign_where(mask, jacobian_);
    marked_shift_ = where(mask, shift_, marked_shift_);
    marked_fast_weight_ = where(mask, fast_weight_, marked_fast_weight_);
    held_at_mark_ = (mask && holds_jacobian_) || (held_at_mark_ && !mask);
    outrun_at_mark_ = (mask && outrun_) || (outrun_at_mark_ && !mask);
    growth_.mark(mask);
  }

  KOKKOS_FUNCTION void rewind(Mask mask) {
    if (!is_used_) return;
    jacobian_.assign_where(mask, marked_jacobian_);
    shift_ = where(mask, marked_shift_, shift_);
    fast_weight_ = where(mask, marked_fast_weight_, fast_weight_);
    holds_jacobian_ = (mask && held_at_mark_) || (holds_jacobian_ && !mask);
    outrun_ = (mask && outrun_at_mark_) || (outrun_ && !mask);
    growth_.rewind(mask);
    factor_all();
  }

  /// Improves the guess z until it solves the equation.
  HEMIOLA_OUTLINED void solve(const Problem& problem, Mask mask, const Equation& equation, Vector z,
                              LaneStatus<Real>& status) {
    const Vector guess = work_[2];
    const Real shift = 1.0 / equation.gamma_h;
    const Real fast_weight = equation.partner.weight * equation.partner.stretch;
    forget(mask && !is_near(fast_weight, fast_weight_));
    space_.assign(guess, z);
    Real jacobians = 0.0;
    for (Mask open = mask; any(open);) {
      const Mask stale = open && !holds_jacobian_;
      if (any(stale)) {
        take_jacobian(problem, stale, equation.t, z, fast_weight);
        const Mask is_finite = space_.is_finite(work_[0]) && space_.is_finite(equation.base);
        status.raise(stale && jacobians == 0.0 && !is_finite, Status::not_finite);
      }
      jacobians += where(stale, 1.0, 0.0);
      factor(problem, stale || (open && !is_near(shift, shift_)), {z, shift, equation.can_retry, {work_[0], work_[1]}});

      const Mask fresh = jacobians > 0.0;
      const Mask unusable = open && (!pivots_.sound || (outrun_ && !fresh));
      const Mask converged = iterate(problem, open && !unusable, equation, fresh, z);
      // The solution would have damped a mode that grows, as an ignition does.
      status.raise(converged && outrun_, Status::step_too_long);
      open = open && !converged;

      // What an old Jacobian has done is undone. A fresh one is followed by another, from where it has led.
      forget(open);
      if (any(open && !fresh)) space_.assign_where(open && !fresh, z, guess);
      status.raise(open && fresh && unusable, Status::singular_matrix);
      status.raise(open && jacobians >= where(equation.can_retry, 2.0, 30.0), Status::no_convergence);
      open = open && status.ok();
    }
  }

  /// Takes the Jacobian at (t, y) for a linearly implicit stage, and returns df/dt.
  KOKKOS_FUNCTION ConstVector linearize(const Problem& problem, Mask mask, Real t, ConstVector y, Real gamma_h,
                                        Real fast_weight, Mask can_retry, LaneStatus<Real>& status) {
    take_jacobian(problem, mask, t, y, fast_weight);
    factor(problem, mask, {y, 1.0 / gamma_h, can_retry, {work_[0], work_[2]}});
    status.raise(mask && !pivots_.sound, Status::singular_matrix);
    status.raise(mask && outrun_, Status::step_too_long);
    return work_[1];
  }

  /// Writes (I - gamma_h J)^-1 b.
  KOKKOS_FUNCTION void solve_linear(ConstVector b, Vector x) {
    space_.assign(x, shift_ * b);
    factors_.solve(x);
  }

 private:
  static constexpr int most_iterations = 8;

  HEMIOLA_INLINE void forget(Mask mask) { holds_jacobian_ = holds_jacobian_ && !mask; }

  HEMIOLA_INLINE Mask is_near(Real wanted, Real held) const { return abs(wanted - held) <= care_.slack * abs(wanted); }

  /// Leaves f and df/dt in the first two work vectors, and the factors spoilt.
  HEMIOLA_OUTLINED void take_jacobian(const Problem& problem, Mask mask, Real t, ConstVector y, Real fast_weight) {
    problem.linearize(t, y, work_[0], work_[1], factors_, fast_weight);
    problem.count(mask, 1);
    problem.counters().jacobians += where(mask, 1.0, 0.0);
    jacobian_.assign_where(mask, factors_);
    fast_weight_ = where(mask, fast_weight, fast_weight_);
    holds_jacobian_ = holds_jacobian_ || mask;
  }

  HEMIOLA_INLINE void factor(const Problem& problem, Mask mask, const typename GrowthGuard<Space>::Point& point) {
    if (!any(mask)) return;
    shift_ = where(mask, point.shift, shift_);
    problem.counters().factorizations += where(mask, 1.0, 0.0);
    factor_all();
    outrun_ = (outrun_ && !mask) || growth_.is_outrun(space_, problem, mask, factors_, pivots_, point);
  }

  HEMIOLA_OUTLINED void factor_all() {
    factors_.assign_where(Mask(true), jacobian_);
    pivots_ = factors_.factor(shift_);
  }

  HEMIOLA_INLINE void evaluate(const Problem& problem, const Equation& equation, Vector z, Vector f) {
    const Partner& partner = equation.partner;
    problem.only(~partner.parts).evaluate_outlined(equation.t, z, f);
    if (partner.parts == 0) return;
    const Problem fast = problem.only_faster(partner.parts);
    fast.space().assign(work_[1], partner.base + partner.stretch * z);
    fast.evaluate_outlined(partner.t, work_[1], partner.slope);
    fast.space().assign(f, f + partner.weight * partner.slope);
  }

  /// Iterates with the factors in hand, and returns the lanes that converged.
  ///
  /// Only a fresh Jacobian is trusted without a measured rate: one that is much too large makes every correction look
  /// small.
  HEMIOLA_INLINE Mask iterate(const Problem& problem, Mask going, const Equation& equation, Mask fresh, Vector z) {
    const Vector delta = work_[0];
    const double aim = care_.aim;
    const Real noise = 10 * epsilon / problem.least_rtol();
    const Real shift = 1.0 / equation.gamma_h;
    Mask converged(false);
    Real last_size = infinity;
    for (int k = 0; k < most_iterations && any(going); ++k) {
      evaluate(problem, equation, z, delta);
      problem.count(going, 1);
      space_.assign(delta, delta + shift * (equation.base - z));
      factors_.solve(delta);

      const Real size = problem.norm(delta, z, equation.base);
      const Real rate = size / last_size;
      const Mask shrinks = going && rate < 1.0;
      space_.assign_where(shrinks, z, z + delta);
      const Mask at_noise = size <= noise && (fresh || (Mask(k > 0) && rate < 0.5));
      const Mask at_aim = (fresh && size <= aim) || (Mask(k > 0) && rate * size <= aim * (1.0 - rate));
      const Mask is_close = size == 0.0 || at_noise || at_aim;
      converged = converged || (going && is_close);
      forget(going && rate > 0.1 + care_.slack && !at_noise);
      going = shrinks && !is_close && rate < 0.5;
      last_size = size;
    }
    return converged;
  }

  typename Bound::Evaluator::Matrix factors_;
  typename Bound::Evaluator::Matrix jacobian_;
  typename Bound::Evaluator::Matrix marked_jacobian_;
  typename Space::template Vectors<3> work_;
  Real shift_ = 0.0;
  Real marked_shift_ = 0.0;
  Real fast_weight_ = 1.0;
  Real marked_fast_weight_ = 1.0;
  Pivots<Real> pivots_;
  GrowthGuard<Space> growth_;
  Space space_;
  NewtonCare care_;
  Mask holds_jacobian_{false};
  Mask held_at_mark_{false};
  Mask outrun_{false};
  Mask outrun_at_mark_{false};
  bool is_used_;
};

}  // namespace hemiola::detail
