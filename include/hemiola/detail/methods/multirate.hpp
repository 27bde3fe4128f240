#pragma once

#include <hemiola/detail/control/order_controller.hpp>
#include <hemiola/detail/control/tolerance_controller.hpp>
#include <hemiola/detail/methods/inner_solver.hpp>
#include <hemiola/detail/methods/scheme_runner.hpp>
#include <hemiola/kernels/memory/aside.hpp>

namespace hemiola::detail {

/// Any multirate method: a scheme, and an inner solver for its fast solves. With a finite ratio, the micro-steps are
/// part of the scheme, and there are no fast solves.
///
/// One lane may need a hundred inner steps for a fast solve in which its neighbours need two, so each lane goes through
/// the scheme at its own pace, and `step` returns as soon as some lane is through.
template <class Bound, class Inner>
class Multirate {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Problem = ForcedProblem<Bound>;
  static constexpr Parts pacing_parts = part::all_slow;
  static constexpr bool takes_inner_steps = true;
  static constexpr bool can_interpolate = false;

  KOKKOS_FUNCTION Multirate(const Plan& plan, int rate, Bound& model, Arena& arena)
      : runner_(plan, rate, model, arena),
        inner_(plan, rate + 1, model, arena),
        ratio_controller_(plan, rate),
        order_controller_(plan, rate),
        first_tightening_(plan.rules[rate + 1].rtol_scale),
        steers_tolerance_(plan.rules[rate + 1].steers_tolerance) {}

  KOKKOS_FUNCTION void start(Mask mask) {
    restart(mask);
    learnt_.assign_where(mask, {0.0, first_tightening_, ratio_controller_.initial_schedule()});
    schedule_ = where(mask, learnt_.schedule, schedule_);
    runner_.start(mask);
    inner_.start_member(mask);
  }

  HEMIOLA_INLINE void restart(Mask mask) { runner_.restart(mask); }

  KOKKOS_FUNCTION Attempt<Real> step(const Problem& problem, const Step<Real>& step, typename Space::ConstVector y,
                                     typename Space::Vector y_next) {
    if (const Mask beginning = step.active && !attempt_.under_way; any(beginning)) begin(beginning, step, y);
    for (;;) {
      const Mask ready = attempt_.under_way && !inner_.busy();
      if (any(ready)) {
        serve(problem, step, ready, y_next);
        if constexpr (defers_slow_part<typename Bound::Evaluator>) {
          if (problem.evaluator().is_waiting()) return attempt_;
        }
      } else if (any(step.active && !attempt_.under_way)) {
        return attempt_;
      } else {
        const Outer<Real> outer{
            step.estimated, step.watched && runner_.fast_solve_is_watched(),
            step.can_retry() && !runner_.fast_solve_is_check() && Mask(Bound::Evaluator::slow_part_is_cheap)};
        inner_.advance(runner_.fast_solve_problem(problem, learnt_.tightening), outer, runner_.fast_solve_state(),
                       attempt_);
      }
    }
  }

  template <class Recorder>
  void rehearse(Recorder& recorder, const Problem& problem) {
    inner_.rehearse(recorder, runner_.fast_solve_problem(problem, 1.0), runner_.fast_solve_state(), attempt_);
  }

  HEMIOLA_INLINE void accept(Mask mask) {
    learnt_.inner_step = where(mask, last_inner_step_, learnt_.inner_step);
    accepted_h_ = where(mask, h_, accepted_h_);
    runner_.accept(mask);
  }

  KOKKOS_FUNCTION void mark(Mask mask) {
    marked_.assign_where(mask, learnt_);
    runner_.stages().mark(mask);
    inner_.mark(mask);
  }

  KOKKOS_FUNCTION void rewind(Mask mask) {
    learnt_.assign_where(mask, marked_);
    runner_.stages().rewind(mask);
    inner_.rewind(mask);
  }

  HEMIOLA_INLINE void move_on(Mask mask) {
    if (any(mask)) runner_.move_on(mask, accepted_h_);
  }

 private:
  /// What one step passes on to the next.
  struct Learnt {
    Real inner_step = 0.0;
    Real tightening = 1.0;  ///< The inner rtol over this rate's.
    Real schedule = 0.0;

    HEMIOLA_INLINE void assign_where(Mask mask, const Learnt& other) {
      inner_step = where(mask, other.inner_step, inner_step);
      tightening = where(mask, other.tightening, tightening);
      schedule = where(mask, other.schedule, schedule);
    }
  };

  HEMIOLA_INLINE void begin(Mask mask, const Step<Real>& step, typename Space::ConstVector y) {
    // A side step keeps the schedule of the step into which it looks.
    schedule_ = where(mask && step.can_retry(), learnt_.schedule, schedule_);
    runner_.begin(mask, schedule_, step, y);
    inner_.set_step_size(mask, learnt_.inner_step, step.h);
    inner_.clear_errors(mask);
    repeated_inner_step_ = where(mask, learnt_.inner_step, repeated_inner_step_);
    last_inner_step_ = where(mask, learnt_.inner_step, last_inner_step_);
    h_ = where(mask, step.h, h_);
    attempt_.begin(mask);
  }

  /// Sends these lanes into their next fast solves. The inner step size carries over from the fast solve that led
  /// there.
  HEMIOLA_INLINE void serve(const Problem& problem, const Step<Real>& step, Mask ready, typename Space::Vector y_next) {
    last_inner_step_ = where(ready && runner_.in_needed_fast_solve(), inner_.step_size(), last_inner_step_);
    const auto fast_solves = runner_.run(problem, step, ready, y_next, attempt_);
    inner_.set_step_size(fast_solves.repeats, repeated_inner_step_, step.h);
    repeated_inner_step_ = where(fast_solves.is_repeated, inner_.step_size(), repeated_inner_step_);
    inner_.start(fast_solves.started, runner_.fast_solve_duration());

    const Mask finished = ready && !attempt_.under_way && attempt_.status.ok();
    if (steers_tolerance_) {
      const Real next = next_tightening(learnt_.tightening, inner_.summed_errors(), problem.least_rtol());
      learnt_.tightening = where(finished, next, learnt_.tightening);
    }
    if (Bound::repertoire.choice_of_schedules && ratio_controller_.has_choice())
      shift_schedule(finished && step.can_retry());
  }

  HEMIOLA_OUTLINED void shift_schedule(Mask mask) {
    const ErrorShares<Real>& shares = runner_.error_shares();
    const auto [schedule, relief] = ratio_controller_.choose(schedule_, shares, runner_.slow_cost());
    typename OrderController<Real>::Choice choice{schedule, relief * attempt_.error};
    if (order_controller_.has_choice()) {
      choice = order_controller_.choose(schedule, choice.outlook, relief * shares.lower_order, runner_.slow_cost());
    }
    learnt_.schedule = where(mask, choice.schedule, learnt_.schedule);
    attempt_.outlook = where(mask, choice.outlook, attempt_.outlook);
  }

  SchemeRunner<Bound> runner_;
  Inner inner_;
  RatioController<Real> ratio_controller_;
  OrderController<Real> order_controller_;
  HEMIOLA_ASIDE(Attempt<Real>, attempt_, {});
  HEMIOLA_ASIDE(Learnt, learnt_, {});
  HEMIOLA_ASIDE(Learnt, marked_, {});
  HEMIOLA_ASIDE(Real, schedule_, 0.0);
  HEMIOLA_ASIDE(Real, repeated_inner_step_, 0.0);
  HEMIOLA_ASIDE(Real, last_inner_step_, 0.0);
  HEMIOLA_ASIDE(Real, h_, 0.0);
  HEMIOLA_ASIDE(Real, accepted_h_, 0.0);
  double first_tightening_;
  bool steers_tolerance_;
};

}  // namespace hemiola::detail
