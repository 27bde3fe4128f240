#pragma once

#include <hemiola/detail/control/first_step.hpp>
#include <hemiola/detail/control/front_guard.hpp>
#include <hemiola/detail/control/step_controller.hpp>
#include <hemiola/detail/methods/bdf.hpp>
#include <hemiola/detail/methods/explicit_rk.hpp>
#include <hemiola/detail/methods/rounds.hpp>

namespace hemiola::detail {

/// What the slow step asks of the inner steps in each lane.
template <class Real>
struct Outer {
  MaskOf<Real> estimated;
  MaskOf<Real> watched;
  MaskOf<Real> impatient{false};  ///< It would rather be shortened than wait for a long solve.
};

/// Solves the forced fast ODEs of a multirate method. Each lane has its own solve, which starts and ends when it will,
/// and its own step size, which carries over from one solve to the next.
///
/// The choice of method is a closed switch behind one call, so a multirate family is compiled once rather than once
/// for each inner method.
template <class Bound>
class InnerSolver {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using Problem = ForcedProblem<Bound>;

  KOKKOS_FUNCTION InnerSolver(const Plan& plan, int rate, Bound& model, Arena& arena)
      : explicit_rk_(plan, rate, model, arena),
        bdf_(plan, rate, model, arena),
        first_step_(model.space_at(rate), arena, plan.rules[rate]),
        trial_(model.space_at(rate), arena),
        controller_(plan.rules[rate]),
        fronts_(plan, rate, model, arena),
        model_(model),
        rules_(plan.rules[rate]),
        space_(model.space_at(rate)),
        rate_(rate),
        is_last_(rate == plan.rates - 1),
        stiff_(plan.rosenbrock.stages > 0),
        is_bdf_(plan.rosenbrock_starts_bdf) {}

  HEMIOLA_INLINE void start_member(Mask mask) { bdf_.starter().start(mask); }
  HEMIOLA_INLINE void mark(Mask mask) { bdf_.mark(mask); }
  HEMIOLA_INLINE void rewind(Mask mask) { bdf_.rewind(mask); }

  HEMIOLA_INLINE Real step_size() const { return controller_.step_size(); }

  /// An adaptive solver goes on with steps of size h, or chooses its own if that is 0. A fixed one divides H.
  HEMIOLA_INLINE void set_step_size(Mask mask, Real h, Real H) {
    controller_.set_step_size(mask, rules_.adaptive ? h : rules_.fixed_step * abs(H));
  }

  /// The errors of the accepted adaptive steps since they were last cleared.
  HEMIOLA_INLINE Real summed_errors() const { return summed_errors_; }
  HEMIOLA_INLINE void clear_errors(Mask mask) { summed_errors_ = where(mask, 0.0, summed_errors_); }

  /// Begins a solve from the time 0 to `duration`.
  HEMIOLA_INLINE void start(Mask mask, Real duration) {
    t_ = where(mask, 0.0, t_);
    duration_ = where(mask, duration, duration_);
    attempts_ = where(mask, 0.0, attempts_);
    controller_.start(mask, 0.0, duration);
    explicit_rk_.restart(mask);
    if (Bound::repertoire.bdf_inner && is_bdf_) bdf_.restart(mask);
    busy_ = busy_ || (mask && duration != 0.0);
  }

  HEMIOLA_INLINE Mask busy() const { return busy_; }
  HEMIOLA_INLINE Real time() const { return t_; }
  HEMIOLA_INLINE Real last_attempted_step() const { return last_h_; }

  /// Steps the busy lanes of y until enough of them have arrived or failed.
  HEMIOLA_OUTLINED void advance(const Problem& problem, const Outer<Real>& outer, Vector y, Attempt<Real>& outcome) {
    advance_here(problem, outer, y, outcome);
  }

  /// The same without a call.
  HEMIOLA_INLINE void advance_here(const Problem& problem, const Outer<Real>& outer, Vector y, Attempt<Real>& outcome) {
    size_first_steps(problem, y);
    // In this copy the compiler sees that there is no slow part, and leaves its code out of the loop.
    const Problem fast = problem.only(part::all_fast);
    if (Bound::repertoire.bdf_inner && is_bdf_) {
      march_outlined(bdf_, problem, outer, y, outcome);
    } else if (Bound::repertoire.rosenbrock_inner && stiff_) {
      march_outlined(bdf_.starter(), problem, outer, y, outcome);
    } else if constexpr (Bound::repertoire.explicit_inner) {
      march(explicit_rk_, fast, outer, y, outcome);
    }
  }

  /// Takes a solver whose numbers record through one of the NativeRounds.
  template <class Recorder>
  void rehearse(Recorder& recorder, const Problem& problem, Vector y, Attempt<Real>& outcome) {
    if (stiff_) return rehearse(recorder, bdf_.starter(), problem, y, outcome);
    rehearse(recorder, explicit_rk_, problem.only(part::all_fast), y, outcome);
  }

 protected:
  HEMIOLA_INLINE int rate() const { return rate_; }

  HEMIOLA_INLINE void size_first_steps(const Problem& problem, Vector y) {
    const Mask unsized = busy_ && step_size() == 0.0;
    if (!rules_.adaptive || !any(unsized)) return;
    controller_.set_step_size(unsized, first_step_.choose(problem, rules_, 0.0, duration_, y, unsized));
  }

  template <class Method>
  HEMIOLA_INLINE void march(Method& method, const Problem& problem, const Outer<Real>& outer, Vector y,
                            Attempt<Real>& outcome) {
    const Mask entered = busy_;
    if constexpr (can_take_rounds<Bound, Method>) {
      if (model_.evaluator.native_rounds().exist()) return march_natively(method, problem, outer, y, outcome);
    }
    do {
      const Step<Real> step = propose(outer);
      conclude(method, problem, outer, step, method.step(problem, step, y, trial_[0]), y, outcome);
    } while (!is_worth_pausing(entered, busy_));
  }

 private:
  struct InnerRound : Round<Real> {
    Problem problem;
    Outer<Real> outer;
  };

  template <class Method>
  HEMIOLA_OUTLINED void march_natively(Method& method, const Problem& problem, const Outer<Real>& outer, Vector y,
                                       Attempt<Real>& outcome) {
    const auto pauses = [this, entered = busy_] { return is_worth_pausing(entered, busy_); };
    do {
      Step<Real> step = propose(outer);
      method.prepare(problem, step, y, trial_[0]);
      InnerRound round{{step.t_next, step.h, Mask(false)}, problem, outer};
      const RoundsEnd ending = take_rounds(this, model_, round, busy_, pauses);
      if (ending == RoundsEnd::paused) continue;
      if (ending == RoundsEnd::left_later) step = propose(outer);
      method.check(problem, step, y, round.attempt);
      conclude(method, problem, outer, step, round.attempt, y, outcome);
    } while (!pauses());
  }

  HEMIOLA_INLINE Step<Real> propose(const Outer<Real>& outer) const {
    Step<Real> step = controller_.propose(t_, busy_);
    step.watched = outer.watched;
    // No inner controller answers for the error of fixed inner steps, so an adaptive slow step must.
    if (!rules_.adaptive) step.estimated = busy_ && outer.estimated;
    return step;
  }

  template <class Method>
  HEMIOLA_INLINE void conclude(Method& method, const Problem& problem, const Outer<Real>& outer, Step<Real> step,
                               Attempt<Real> attempt, Vector y, Attempt<Real>& outcome) {
    const Space space = space_;
    const Vector trial = trial_[0];
    step.active = busy_ && !attempt.under_way;
    attempt.status.raise(busy_ && !space.is_finite(trial), Status::not_finite);
    fronts_.check(problem, step, y, trial, attempt);

    const Mask accepted = controller_.judge(step, attempt, outcome.status);
    if (is_last_) model_.show_to_watch(accepted && step.watched, problem.model_time(step.t_next), trial);
    space.move_where(accepted, y, trial);
    t_ = where(accepted, step.t_next, t_);
    method.accept(accepted);
    method.move_on(accepted);
    fronts_.move_on(accepted, method);

    account_for(step, attempt.error, accepted, outcome);
    if constexpr (Bound::Evaluator::slow_part_is_cheap) give_up_if_long(step, outer, outcome);
    busy_ = busy_ && outcome.status.ok() && t_ != duration_;
  }

  template <class Recorder, class Method>
  void rehearse(Recorder& recorder, Method& method, const Problem& problem, Vector y, Attempt<Real>& outcome) {
    InnerRound round{{}, problem, {}};
    recorder.begin(this, round, model_);
    Step<Real> step = propose(round.outer);
    step.t_next = round.t_next;
    step.h = round.h;
    step.estimated = step.estimated && Mask(recorder.estimates());
    round.attempt = method.take_stages(round.problem, step, y, trial_[0]);
    recorder.end_stages(round, model_);
    Attempt<Real> attempt = round.attempt;
    method.check(round.problem, step, y, attempt);
    conclude(method, round.problem, round.outer, step, attempt, y, outcome);
    const Step<Real> next = propose(round.outer);
    method.prepare(round.problem, next, y, trial_[0]);
    round.t_next = next.t_next;
    round.h = next.h;
    recorder.end(model_);
  }

  /// For a method whose steps dwarf a call. Its locals then stay off the stack of the others, which a GPU bounds.
  template <class Method>
  HEMIOLA_OUTLINED void march_outlined(Method& method, const Problem& problem, const Outer<Real>& outer, Vector y,
                                       Attempt<Real>& outcome) {
    march(method, problem, outer, y, outcome);
  }

  /// Lanes that have arrived stand idle, but serving them evaluates the slow part for the whole pack. Unless that is
  /// cheap, wait for half of them, which at worst doubles either cost. No result depends on this choice.
  HEMIOLA_INLINE static bool is_worth_pausing(Mask entered, Mask busy) {
    // The threads of a warp can take new work only where all of them pause.
    if constexpr (lanes<Real> == 1 && Bound::Evaluator::slow_part_is_cheap) return true;
    if (!any(entered && !busy)) return false;
    return Bound::Evaluator::slow_part_is_cheap || 2 * count(busy) <= count(entered);
  }

  /// A slow step that meets an ignition is mostly rejected, but only after the inner steps have gone through all of it.
  /// Where slow steps cost nothing, they are best kept to a few inner steps each. Not so around BDF, which starts anew
  /// in each solve, nor around an explicit method, whose steps are many and cheap.
  HEMIOLA_INLINE void give_up_if_long(const Step<Real>& step, const Outer<Real>& outer, Attempt<Real>& outcome) {
    constexpr double patience = 8;
    constexpr double worth_finishing = 3;
    if (!rules_.adaptive || !stiff_ || is_bdf_) return;
    attempts_ += where(step.active, 1.0, 0.0);
    const Mask is_long = attempts_ > patience && abs(duration_ - t_) > worth_finishing * step_size();
    outcome.status.raise(step.active && outer.impatient && is_long, Status::step_too_long);
  }

  HEMIOLA_INLINE void account_for(const Step<Real>& step, Real error, Mask accepted, Attempt<Real>& outcome) {
    const Real attempts = where(step.active, 1.0, 0.0);
    model_.counters.inner_steps += attempts;
    last_h_ = where(step.active, step.h, last_h_);
    if (rules_.adaptive) {
      summed_errors_ += where(accepted, error, 0.0);
      model_.inner_budget -= attempts;
      outcome.status.raise(step.active && model_.inner_budget < 0.0, Status::too_many_steps);
    } else {
      outcome.error = where(step.active && step.estimated, max(error, outcome.error), outcome.error);
    }
  }

  ExplicitRk<Bound> explicit_rk_;
  Bdf<Bound> bdf_;  ///< Its starter also serves as the Rosenbrock method.
  FirstStep<Space> first_step_;
  typename Space::template Vectors<1> trial_;
  StepController<Real> controller_;
  FrontGuardFor<Bound> fronts_;
  Real t_ = 0.0;
  Real last_h_ = 0.0;
  Real duration_ = 0.0;
  Real attempts_ = 0.0;  ///< In the current solve, if anyone may be impatient.
  Real summed_errors_ = 0.0;
  Bound& model_;
  const StepRules& rules_;
  Space space_;
  int rate_;
  Mask busy_{false};
  bool is_last_;
  bool stiff_;
  bool is_bdf_;
};

}  // namespace hemiola::detail
