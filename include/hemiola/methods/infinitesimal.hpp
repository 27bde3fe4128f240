#pragma once

#include <hemiola/control/tolerance_controller.hpp>
#include <hemiola/methods/inner_solver.hpp>
#include <hemiola/methods/scheme_runner.hpp>

namespace hemiola::detail {

template <class System, int Nesting>
class NestedSolver;

/// Any multirate infinitesimal method (survey section 9): a scheme, and an inner solver for its flows. That solver may
/// itself be multirate, up to `Nesting` times over.
///
/// One lane may need a hundred inner steps for a flow in which its neighbours need two, so each lane goes through the
/// scheme at its own pace, and `step` returns as soon as some lane is through.
template <class System, int Nesting>
class NestedInfinitesimal {
 public:
  using Space = typename System::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Problem = ForcedProblem<System>;
  static constexpr Parts pacing_parts = part::all_slow;
  static constexpr bool can_interpolate = false;

  KOKKOS_FUNCTION NestedInfinitesimal(const Plan& plan, int rate, System& system, Arena& arena)
      : runner_(plan, rate, system, arena),
        inner_(plan, rate + 1, system, arena),
        steers_tolerance_(plan.rules[rate + 1].steers_tolerance) {}

  KOKKOS_FUNCTION void start(Mask mask) {
    restart(mask);
    learnt_.assign_where(mask, Learnt());
    runner_.newton().forget(mask);
    inner_.start_member(mask);
  }

  HEMIOLA_INLINE void restart(Mask mask) { runner_.kept_slopes().forget(mask); }

  KOKKOS_FUNCTION Attempt<Real> step(const Problem& problem, const Step<Real>& step, typename Space::ConstVector y,
                                     typename Space::Vector y_next) {
    if (const Mask beginning = step.active && !attempt_.under_way; any(beginning)) begin(beginning, step, y);
    for (;;) {
      const Mask ready = attempt_.under_way && !inner_.busy();
      if (any(ready)) {
        serve(problem, step, ready, y_next);
      } else if (any(step.active && !attempt_.under_way)) {
        return attempt_;
      } else {
        const Outer<Real> outer{step.estimated, step.watched && runner_.flow_is_watched()};
        inner_.advance(runner_.flow_problem(problem, learnt_.tightening), outer, runner_.flow_state(), attempt_);
      }
    }
  }

  HEMIOLA_INLINE void accept(Mask mask) {
    learnt_.inner_step = where(mask, last_inner_step_, learnt_.inner_step);
    accepted_h_ = where(mask, h_, accepted_h_);
  }

  KOKKOS_FUNCTION void mark(Mask mask) {
    marked_.assign_where(mask, learnt_);
    runner_.newton().mark(mask);
    inner_.mark(mask);
  }

  KOKKOS_FUNCTION void rewind(Mask mask) {
    learnt_.assign_where(mask, marked_);
    runner_.newton().rewind(mask);
    inner_.rewind(mask);
  }

  HEMIOLA_INLINE void move_on(Mask mask) {
    if (any(mask)) runner_.kept_slopes().move_on(mask, accepted_h_);
  }

 private:
  /// What one step passes on to the next.
  struct Learnt {
    Real inner_step = 0.0;
    Real tightening = 1.0;  ///< The inner rtol over this rate's.

    HEMIOLA_INLINE void assign_where(Mask mask, const Learnt& other) {
      inner_step = where(mask, other.inner_step, inner_step);
      tightening = where(mask, other.tightening, tightening);
    }
  };

  HEMIOLA_INLINE void begin(Mask mask, const Step<Real>& step, typename Space::ConstVector y) {
    runner_.begin(mask, y);
    inner_.set_step_size(mask, learnt_.inner_step, step.h);
    inner_.clear_errors(mask);
    repeated_inner_step_ = where(mask, learnt_.inner_step, repeated_inner_step_);
    last_inner_step_ = where(mask, learnt_.inner_step, last_inner_step_);
    h_ = where(mask, step.h, h_);
    attempt_.begin(mask);
  }

  /// Sends these lanes into their next flows. The inner step size carries over from the flow that led there.
  HEMIOLA_INLINE void serve(const Problem& problem, const Step<Real>& step, Mask ready, typename Space::Vector y_next) {
    last_inner_step_ = where(ready && runner_.in_needed_flow(), inner_.step_size(), last_inner_step_);
    const auto flows = runner_.run(problem, step, ready, y_next, attempt_);
    inner_.set_step_size(flows.repeats, repeated_inner_step_, step.h);
    repeated_inner_step_ = where(flows.is_repeated, inner_.step_size(), repeated_inner_step_);
    inner_.start(flows.started, runner_.flow_duration());

    if (steers_tolerance_) {
      const Real next = next_tightening(learnt_.tightening, inner_.summed_errors(), problem.least_rtol());
      learnt_.tightening = where(ready && !attempt_.under_way && attempt_.status.ok(), next, learnt_.tightening);
    }
  }

  SchemeRunner<System> runner_;
  std::conditional_t<Nesting == 0, InnerSolver<System>, NestedSolver<System, Nesting>> inner_;
  Attempt<Real> attempt_;
  Learnt learnt_;
  Learnt marked_;
  Real repeated_inner_step_ = 0.0;
  Real last_inner_step_ = 0.0;
  Real h_ = 0.0;
  Real accepted_h_ = 0.0;
  bool steers_tolerance_;
};

/// An inner solver whose method is multirate where the plan says so (survey section 2.4.7). The nesting is a type and
/// not a recursion, since a GPU thread's stack must be known in advance.
template <class System, int Nesting>
class NestedSolver : public InnerSolver<System> {
 public:
  using Base = InnerSolver<System>;
  using Real = typename Base::Real;
  using Mask = typename Base::Mask;

  KOKKOS_FUNCTION NestedSolver(const Plan& plan, int rate, System& system, Arena& arena)
      : Base(plan, rate, system, arena), method_(plan, rate, system, arena), is_used_(rate < plan.rates - 1) {}

  HEMIOLA_INLINE void start_member(Mask mask) {
    if (is_used_) method_.start(mask);
  }
  HEMIOLA_INLINE void mark(Mask mask) {
    if (is_used_) method_.mark(mask);
  }
  HEMIOLA_INLINE void rewind(Mask mask) {
    if (is_used_) method_.rewind(mask);
  }

  HEMIOLA_INLINE void start(Mask mask, Real duration) {
    Base::start(mask, duration);
    if (is_used_) method_.restart(mask);
  }

  HEMIOLA_INLINE void advance(const ForcedProblem<System>& problem, const Outer<Real>& outer, typename Base::Vector y,
                              Attempt<Real>& outcome) {
    if (is_used_) return advance_multirate(problem, outer, y, outcome);
    Base::advance(problem, outer, y, outcome);
  }

 private:
  HEMIOLA_OUTLINED void advance_multirate(const ForcedProblem<System>& problem, const Outer<Real>& outer,
                                          typename Base::Vector y, Attempt<Real>& outcome) {
    this->size_first_steps(problem.only(part_at(this->rate())), y);
    this->march(method_, problem, outer, y, outcome);
  }

  NestedInfinitesimal<System, Nesting - 1> method_;
  bool is_used_;
};

/// With as much nesting as the model has rates for.
template <class System>
using Infinitesimal = NestedInfinitesimal<System, System::Evaluator::rates - 2>;

}  // namespace hemiola::detail
