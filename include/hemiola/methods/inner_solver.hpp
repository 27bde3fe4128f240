#pragma once

#include <hemiola/control/first_step.hpp>
#include <hemiola/control/step_controller.hpp>
#include <hemiola/methods/explicit_rk.hpp>
#include <hemiola/methods/rosenbrock.hpp>

namespace hemiola::detail {

/// Solves the forced fast ODEs of a multirate method. Each lane has its own solve, which starts and ends when it will,
/// and its own step size, which carries over from one solve to the next.
///
/// The choice of method is a closed switch behind one call, so a multirate family is compiled once rather than once
/// for each inner method.
template <class System>
class InnerSolver {
 public:
  using Space = typename System::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;

  KOKKOS_FUNCTION InnerSolver(const Plan& plan, System& system, Arena& arena)
      : explicit_rk_(plan, plan.inner_rules.tolerance, system, arena),
        rosenbrock_(plan, plan.inner_rules.tolerance, system, arena),
        first_step_(system.space, arena),
        trial_(system.space, arena),
        controller_(plan.inner_rules),
        system_(system),
        rules_(plan.inner_rules),
        stiff_(plan.rosenbrock.stages > 0) {}

  HEMIOLA_INLINE Real step_size() const { return controller_.step_size(); }

  /// An adaptive solver goes on with steps of size h, or chooses its own if that is 0. A fixed one divides H.
  HEMIOLA_INLINE void set_step_size(Mask mask, Real h, Real H) {
    controller_.set_step_size(mask, rules_.adaptive ? h : rules_.fixed_step * abs(H));
  }

  /// Begins a solve from the time 0 to `duration`.
  HEMIOLA_INLINE void start(Mask mask, Real duration) {
    t_ = where(mask, 0.0, t_);
    controller_.start(mask, 0.0, duration);
    explicit_rk_.start(mask);
    rosenbrock_.start(mask);
    busy_ = busy_ || (mask && duration != 0.0);
  }

  HEMIOLA_INLINE Mask busy() const { return busy_; }

  /// Steps the busy lanes of y until enough of them have arrived or failed. They belong to the slow step `outer`.
  template <class Problem>
  HEMIOLA_OUTLINED void advance(Problem problem, const Step<Real>& outer, Vector y, Attempt<Real>& outcome) {
    const Mask unsized = busy_ && step_size() == 0.0;
    if (rules_.adaptive && any(unsized)) {
      controller_.set_step_size(unsized, first_step_.choose(problem, rules_, 0.0, problem.duration(), y, unsized));
    }
    if (stiff_) {
      march(rosenbrock_, problem, outer, y, outcome);
    } else {
      march(explicit_rk_, problem, outer, y, outcome);
    }
  }

 private:
  /// Lanes that have arrived stand idle, but serving them evaluates the slow part for the whole pack. Unless that is
  /// cheap, wait for half of them, which at worst doubles either cost. No result depends on this choice.
  HEMIOLA_INLINE static bool is_worth_pausing(Mask entered, Mask busy) {
    if (!any(entered && !busy)) return false;
    return System::Evaluator::slow_part_is_cheap || 2 * count(busy) <= count(entered);
  }

  template <class Method, class Problem>
  HEMIOLA_INLINE void march(Method& method, Problem problem, const Step<Real>& outer, Vector y,
                            Attempt<Real>& outcome) {
    const Space space = system_.space;
    const Vector trial = trial_[0];
    const Mask entered = busy_;
    do {
      Step<Real> step = controller_.propose(t_, busy_);
      // No inner controller answers for the error of fixed inner steps, so an adaptive slow step must.
      if (!rules_.adaptive) step.estimated = busy_ && outer.estimated;
      Attempt<Real> attempt = method.step(problem, step, y, trial);
      attempt.status.raise(!space.is_finite(trial), Status::not_finite);
      if (!rules_.adaptive) outcome.error = where(step.estimated, max(attempt.error, outcome.error), outcome.error);

      const Mask accepted = controller_.judge(step, attempt, outcome.status);
      problem.observe(step, accepted, y, trial);
      space.assign_where(accepted, y, trial);
      t_ = where(accepted, step.t_next, t_);
      method.accept(accepted);
      method.move_on(accepted);

      system_.counters.inner_steps += where(busy_, 1.0, 0.0);
      if (rules_.adaptive) {
        system_.inner_budget -= where(busy_, 1.0, 0.0);
        outcome.status.raise(busy_ && system_.inner_budget < 0.0, Status::too_many_steps);
      }
      busy_ = busy_ && outcome.status.ok() && t_ != problem.duration();
    } while (!is_worth_pausing(entered, busy_));
  }

  ExplicitRk<System> explicit_rk_;
  Rosenbrock<System> rosenbrock_;
  FirstStep<Space> first_step_;
  typename Space::template Vectors<1> trial_;
  StepController<Real> controller_;
  Real t_ = 0.0;
  System& system_;
  const StepRules& rules_;
  Mask busy_{false};
  bool stiff_;
};

}  // namespace hemiola::detail
