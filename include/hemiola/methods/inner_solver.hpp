#pragma once

#include <hemiola/control/first_step.hpp>
#include <hemiola/control/step_controller.hpp>
#include <hemiola/methods/explicit_rk.hpp>
#include <hemiola/methods/rosenbrock.hpp>

namespace hemiola::detail {

/// Solves a forced fast ODE over one stage of a multirate method.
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
        system_(system),
        rules_(plan.inner_rules),
        stiff_(plan.rosenbrock.stages > 0) {}

  /// Advances y over `problem.duration()`, as part of the slow step `outer`, and adds to `outcome`.
  /// `h` carries the step size from one stage to the next, and is 0 before a member's first.
  template <class Problem>
  HEMIOLA_OUTLINED void advance(Problem problem, const Step<Real>& outer, Mask active, Vector y, Real& h,
                                Attempt<Real>& outcome) {
    const Mask unknown = active && h == 0.0;
    if (!rules_.adaptive) {
      h = rules_.fixed_step * abs(outer.h);
    } else if (any(unknown)) {
      h = where(unknown, first_step_.choose(problem, rules_, 0.0, problem.duration(), y, unknown), h);
    }
    if (stiff_) {
      march(rosenbrock_, problem, outer, active, y, h, outcome);
    } else {
      march(explicit_rk_, problem, outer, active, y, h, outcome);
    }
  }

 private:
  template <class Method, class Problem>
  HEMIOLA_INLINE void march(Method& method, Problem problem, const Step<Real>& outer, Mask active, Vector y, Real& h,
                            Attempt<Real>& outcome) {
    const Space& space = system_.space;
    const Vector trial = trial_[0];
    StepController<Real> controller(rules_);
    controller.start(Mask(true), 0.0, problem.duration(), h);
    method.start(active);

    Real t = 0.0;
    for (Mask running = active; any(running = running && outcome.status.ok() && t != problem.duration());) {
      Step<Real> step = controller.propose(t, running);
      // No inner controller answers for the error of fixed inner steps, so an adaptive slow step must.
      if (!rules_.adaptive) step.estimated = running && outer.estimated;
      Attempt<Real> attempt = method.step(problem, step, y, trial);
      attempt.status.raise(!space.is_finite(trial), Status::not_finite);
      if (!rules_.adaptive) outcome.error = where(step.estimated, max(attempt.error, outcome.error), outcome.error);

      const Mask accepted = controller.judge(step, attempt, outcome.status);
      problem.observe(step, accepted, y, trial);
      space.assign_where(accepted, y, trial);
      t = where(accepted, step.t_next, t);
      method.accept(accepted);
      method.move_on(accepted);

      Real& inner_steps = system_.counters.inner_steps;
      inner_steps += where(running, 1.0, 0.0);
      if (rules_.adaptive) outcome.status.raise(running && inner_steps > rules_.max_steps, Status::too_many_steps);
    }
    h = controller.step_size();
  }

  ExplicitRk<System> explicit_rk_;
  Rosenbrock<System> rosenbrock_;
  FirstStep<Space> first_step_;
  typename Space::template Vectors<1> trial_;
  System& system_;
  const StepRules& rules_;
  bool stiff_;
};

}  // namespace hemiola::detail
