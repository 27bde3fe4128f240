#pragma once

#include <hemiola/control/first_step.hpp>
#include <hemiola/control/step_controller.hpp>
#include <hemiola/driver/save_cursor.hpp>
#include <hemiola/driver/worst_state.hpp>
#include <hemiola/events/event_locator.hpp>
#include <hemiola/model/problem.hpp>

namespace hemiola::detail {

/// The one loop: step, control, locate events, save, and end with a status.
///
/// All lanes make their attempts together, each for its own purpose. After an accepted step, a lane that
/// needs the solution inside that step *looks back*: it stays at the step's start and takes side steps to those times,
/// while its neighbours go on. Side steps have the method's order and do not change the accepted steps.
///
/// Members says where inputs come from and results go; see EnsembleArrays.
template <class FamilyType, class Model, class Real, class Members>
class Driver {
 public:
  using Mask = MaskOf<Real>;

  /// Takes its vectors from the arena, but does not yet touch them.
  KOKKOS_FUNCTION Driver(const Plan& plan, const Model& model, const Members& members, Arena& arena)
      : system_(plan, model, arena),
        method_(plan, 0, system_, arena),
        first_step_(space(), arena),
        states_(space(), arena),
        controller_(plan.rules[0]),
        locator_(system_),
        saves_(members, model.states),
        rules_(plan.rules[0]),
        members_(members),
        parameter_count_(model.parameters) {}

  /// Puts a member into a lane that is not running. `start` must follow.
  KOKKOS_FUNCTION void load(int lane, std::int64_t member) {
    const Vector<Real> parameters = system_.evaluator.parameters();
    for (int i = 0; i < space().size(); ++i) set_lane(y()[i], lane, members_.initial(member, i));
    for (int k = 0; k < parameter_count_; ++k) set_lane(parameters[k], lane, members_.parameter(member, k));
    set_lane(t_, lane, members_.start(member));
    set_lane(end_, lane, members_.end(member));
    saves_.start(lane, member);
  }

  KOKKOS_FUNCTION void start(Mask loaded) {
    system_.evaluator.prepare();
    system_.counters.clear(loaded);
    system_.inner_budget = where(loaded, rules_.max_steps, system_.inner_budget);
    status_.clear(loaded);
    status_.raise(loaded && !has_finite_inputs(), Status::not_finite);
    last_h_ = where(loaded, 0.0, last_h_);
    looking_back_ = looking_back_ && !loaded;
    wants_stop_state_ = wants_stop_state_ && !loaded;
    locator_.start(loaded, t_, y(), scratch(), end_ < t_);
    method_.start(loaded);

    Real h = rules_.fixed_step;
    if (rules_.adaptive) {
      const auto pacing = ForcedProblem<ModelSystem>(system_).only(Method::pacing_parts);
      h = first_step_.choose(pacing, rules_, t_, longest_first_step * (end_ - t_), y(), loaded);
    }
    controller_.start(loaded, t_, end_);
    controller_.set_step_size(loaded, h);
    running_ = running_ || loaded;
    arrive(loaded && status_.ok());
  }

  HEMIOLA_INLINE Mask running() const { return running_; }

  /// Works on every running lane, until at least one has come to the end of an attempt.
  HEMIOLA_INLINE void attempt() {
    Step<Real> step = controller_.propose(t_, running_ && !looking_back_);
    const Real planned = controller_.step_size();
    const Real planned_end = step.t_next;
    if (rules_.adaptive) step.end_at(system_.evaluator.first_break(t_, step.t_next));
    const Real target = where(looking_back_, wanted_time(), step.t_next);
    const Step<Real> all{t_, target, target - t_, running_, step.estimated, step.active};
    Attempt<Real> attempt = method_.step(typename Method::Problem(system_), all, y(), trial());
    attempt.status.raise(!space().is_finite(trial()), Status::not_finite);

    const Mask looked = looking_back_ && !attempt.under_way;
    if (any(looked)) {
      method_.rewind(looked);
      status_.raise(looked, attempt.status);
      deliver(looked && status_.ok());
    }
    step.active = step.active && !attempt.under_way;
    attempt.status.raise(locator_.look_ahead(step.active, step.t_next, trial()), Status::not_finite);
    const Mask accepted = controller_.judge(step, attempt, status_);
    record(step, accepted);

    // The step across a break says nothing about the next, and what the method knows from before it no longer holds.
    const Mask crossed = accepted && step.t_next != planned_end && abs(step.h) <= 2 * break_width * abs(t_);
    controller_.set_step_size(crossed, planned);
    crossed_break_ = crossed || (crossed_break_ && !accepted);

    // Each side step has a budget of its own, so that saving cannot use up the member's.
    system_.inner_budget = where(accepted || looked, rules_.max_steps, system_.inner_budget);

    const Mask holding = (accepted || looked) && status_.ok();
    if constexpr (Method::can_interpolate) {
      while (method_.interpolates() && any(holding && wants_value())) {
        method_.interpolate(step, wanted_time(), y(), trial());
        deliver(holding && wants_value());
      }
    }
    looking_back_ = (holding && wants_value()) || (looking_back_ && !looked);
    if (any(accepted && looking_back_)) method_.mark(accepted && looking_back_);
    move_on((accepted || looked) && !looking_back_, step.active && !accepted);
  }

  /// Writes the results of a lane that has stopped running.
  KOKKOS_FUNCTION void store(int lane, std::int64_t member) {
    for (int i = 0; i < space().size(); ++i) members_.finish(member, i, get_lane(y()[i], lane));
    for (int e = 0; e < system_.watch.count(); ++e) {
      members_.set_event_time(member, e, get_lane(system_.watch[e].time, lane));
    }
    const Status status = status_.in_lane(lane);
    const int worst = status == Status::ok || status == Status::event ? -1 : find_worst_state(lane);
    members_.report(member,
                    {status, get_lane(t_, lane), get_lane(last_h_, lane), worst, system_.counters.in_lane(lane)});
  }

  HEMIOLA_INLINE std::int64_t fast_capacity() const { return system_.fast_capacity; }

 private:
  /// As a share of the span. It is no round number, so that the first steps do not sample a periodic term at one phase.
  static constexpr double longest_first_step = 0.0094280904;

  using ModelSystem = System<Model, Real>;
  using Method = typename FamilyType::template Method<ModelSystem>;
  using Space = typename ModelSystem::Space;

  HEMIOLA_INLINE Space space() const { return system_.space_at(0); }
  HEMIOLA_INLINE Vector<Real> y() { return states_[0]; }
  HEMIOLA_INLINE Vector<Real> y_next() { return states_[1]; }
  HEMIOLA_INLINE Vector<Real> trial() { return states_[2]; }
  HEMIOLA_INLINE Vector<Real> scratch() { return states_[3]; }

  /// A parameter may be infinite, as a time constant that switches something off.
  KOKKOS_FUNCTION Mask has_finite_inputs() {
    const Vector<Real> parameters = system_.evaluator.parameters();
    Mask finite = space().is_finite(y()) && abs(end_ - t_) < infinity;
    for (int k = 0; k < parameter_count_; ++k) finite = finite && abs(parameters[k]) <= infinity;
    return finite;
  }

  HEMIOLA_OUTLINED int find_worst_state(int lane) {
    system_.evaluator.evaluate(part::all, t_ + last_h_, y(), scratch());
    return worst_state<Real>(lane, space().size(), y(), scratch(), system_.tolerances);
  }

  /// Keeps the outcome of a step until the lane has finished looking back into it.
  HEMIOLA_INLINE void record(const Step<Real>& step, Mask accepted) {
    system_.counters.steps += where(accepted, 1.0, 0.0);
    system_.counters.rejected += where(step.active && !accepted, 1.0, 0.0);
    last_h_ = where(step.active, step.h, last_h_);
    t_next_ = where(accepted, step.t_next, t_next_);
    inner_budget_next_ = where(accepted, system_.inner_budget, inner_budget_next_);
    space().assign_where(accepted, y_next(), trial());
    method_.accept(accepted);
    locator_.examine(accepted, t_, t_next_);
  }

  /// Events come first, since one of them may cut the step short.
  HEMIOLA_INLINE Mask wants_value() const {
    return locator_.searching() || wants_stop_state_ || saves_.before(t_next_);
  }
  HEMIOLA_INLINE Real wanted_time() const {
    return where(locator_.searching(), locator_.probe(), where(wants_stop_state_, t_next_, saves_.time()));
  }

  /// Hands `trial`, the solution at the wanted time, to whoever wanted it.
  KOKKOS_FUNCTION void deliver(Mask mask) {
    const Mask for_event = mask && locator_.searching();
    const Mask for_stop = mask && wants_stop_state_;
    if (const Mask for_save = mask && !for_event && !for_stop; any(for_save)) saves_.save(for_save, trial());
    if constexpr (ModelSystem::has_events) {
      if (any(for_stop)) space().assign_where(for_stop, y_next(), trial());
      const Mask stopping = any(for_event) ? locator_.take(for_event, trial()) : Mask(false);
      t_next_ = where(stopping, locator_.stop_time(), t_next_);
      wants_stop_state_ = stopping || (wants_stop_state_ && !for_stop);
    }
  }

  HEMIOLA_INLINE void move_on(Mask mask, Mask rejected) {
    space().assign_where(mask, y(), y_next());
    t_ = where(mask, t_next_, t_);
    system_.inner_budget = where(mask, inner_budget_next_, system_.inner_budget);
    method_.move_on(mask);
    method_.restart(mask && crossed_break_);
    locator_.move_on(mask, mask || rejected, t_);
    arrive(mask && status_.ok());
  }

  /// Saves what is due at t in these lanes, and stops every lane that has finished or failed.
  HEMIOLA_INLINE void arrive(Mask mask) {
    while (any(mask && saves_.reached(t_))) saves_.save(mask && saves_.reached(t_), y());
    status_.raise(mask && locator_.stopped(), Status::event);
    const Mask unfinished = running_ && t_ != end_;
    const Mask exhausted = system_.counters.steps + system_.counters.rejected >= rules_.max_steps;
    status_.raise(unfinished && exhausted && !looking_back_, Status::too_many_steps);
    running_ = unfinished && status_.ok();
  }

  ModelSystem system_;
  Method method_;
  FirstStep<Space> first_step_;
  typename Space::template Vectors<4> states_;
  StepController<Real> controller_;
  EventLocator<ModelSystem> locator_;
  SaveCursor<Real, Members> saves_;
  LaneStatus<Real> status_;
  Real t_ = 0.0;
  Real t_next_ = 0.0;
  Real inner_budget_next_ = 0.0;
  Real end_ = 0.0;
  Real last_h_ = 0.0;
  const StepRules& rules_;
  const Members& members_;
  int parameter_count_;
  Mask running_{false};
  Mask looking_back_{false};
  Mask wants_stop_state_{false};
  Mask crossed_break_{false};
};

}  // namespace hemiola::detail
