#pragma once

#include <hemiola/detail/control/first_step.hpp>
#include <hemiola/detail/control/step_controller.hpp>
#include <hemiola/detail/driver/save_cursor.hpp>
#include <hemiola/detail/driver/worst_state.hpp>
#include <hemiola/detail/events/event_locator.hpp>
#include <hemiola/detail/events/no_events.hpp>
#include <hemiola/detail/model/problem.hpp>
#include <hemiola/detail/plan/monitor.hpp>

namespace hemiola::detail {

/// The one loop: step, control, locate events, save, and end with a status.
///
/// All lanes make their attempts together, each for its own purpose. After an accepted step, a lane that
/// needs the solution inside that step *looks back*: it stays at the step's start and takes side steps to those times,
/// while its neighbours go on. Side steps have the method's order and do not change the accepted steps.
///
/// Members says where inputs come from and results go; see EnsembleArrays.
template <class FamilyType, class Model, class Space, class Members>
class Driver {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;

  /// Takes its vectors from the arena, but does not yet touch them.
  KOKKOS_FUNCTION Driver(const Plan& plan, const Model& model, const Space& all_states, const Members& members,
                         Arena& arena)
      : model_(plan, model, all_states, arena),
        method_(plan, 0, model_, arena),
        first_step_(space(), arena, plan.rules[0]),
        states_(space(), arena),
        controller_(plan.rules[0]),
        locator_(model_),
        saves_(members, all_states),
        rules_(plan.rules[0]),
        members_(members),
        parameter_count_(model.parameters) {}

  /// Puts a member into a lane that is not running. `start` must follow.
  KOKKOS_FUNCTION void load(int lane, std::int64_t member) {
    const auto parameters = model_.evaluator.parameters();
    space().fill_lane(y(), lane, members_.initial(member));
    for (int k = 0; k < parameter_count(); ++k) set_lane(parameters[k], lane, members_.parameter(member, k));
    set_lane(t_, lane, members_.start(member));
    set_lane(end_, lane, members_.end(member));
    set_lane(given_step_, lane, members_.first_step(member));
    set_lane(last_h_, lane, 0.0);
    saves_.start(lane, member);
  }

  KOKKOS_FUNCTION void start(Mask loaded) {
    model_.evaluator.prepare();
    model_.counters.clear(loaded);
    model_.inner_budget = where(loaded, rules_.max_steps, model_.inner_budget);
    status_.clear(loaded);
    status_.raise(loaded && !has_finite_inputs(), Status::not_finite);
    looking_back_ = looking_back_ && !loaded;
    wants_stop_state_ = wants_stop_state_ && !loaded;
    locator_.start(loaded, t_, y(), scratch(), end_ < t_);
    method_.start(loaded);

    controller_.start(loaded, t_, end_);
    controller_.set_step_size(loaded, rules_.adaptive ? given_step_ : Real(rules_.fixed_step));
    if (const Mask unsized = loaded && step_size() == 0.0; any(unsized)) {
      const auto pacing = ForcedProblem<Bound>(model_).only(Method::pacing_parts);
      controller_.set_step_size(unsized, first_step_.choose_for_span(pacing, rules_, t_, end_, y(), unsized));
    }
    running_ = running_ || loaded;
    arrive(loaded && status_.ok());
  }

  HEMIOLA_INLINE Mask running() const { return running_; }
  HEMIOLA_INLINE Real step_size() const { return controller_.step_size(); }

  /// Works on every running lane, until at least one has come to the end of an attempt.
  HEMIOLA_INLINE void attempt() {
    Step<Real> step = controller_.propose(t_, running_ && !looking_back_);
    const Real planned = controller_.step_size();
    const Real planned_end = step.t_next;
    if (rules_.adaptive) step.end_at(model_.evaluator.first_breakpoint(t_, step.t_next));
    const Real target = where(looking_back_, wanted_time(), step.t_next);
    const Step<Real> all{t_, target, target - t_, running_, step.estimated, step.active};
    Attempt<Real> attempt = method_.step(typename Method::Problem(model_), all, y(), trial());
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

    // The step across a breakpoint says nothing about the next, and what the method knows from before it no longer
    // holds.
    const Mask crossed = accepted && step.t_next != planned_end && abs(step.h) <= 2 * breakpoint_width<Real> * abs(t_);
    controller_.set_step_size(crossed, planned);
    crossed_breakpoint_ = crossed || (crossed_breakpoint_ && !accepted);

    // Each side step has a budget of its own, so that saving cannot use up the member's.
    model_.inner_budget = where(accepted || looked, rules_.max_steps, model_.inner_budget);

    Mask holding = (accepted || looked) && status_.ok();
    if constexpr (Method::can_interpolate) {
      const Mask interpolating = holding && method_.interpolates();
      while (any(interpolating && wants_value())) {
        method_.interpolate(step, wanted_time(), y(), trial());
        deliver(interpolating && wants_value());
      }
      holding = holding && !method_.interpolates();
    }
    looking_back_ = (holding && wants_value()) || (looking_back_ && !looked);
    if (any(accepted && looking_back_)) method_.mark(accepted && looking_back_);
    move_on((accepted || looked) && !looking_back_, step.active && !accepted);
  }

  /// Writes the results of a lane that has stopped running.
  KOKKOS_FUNCTION void store(int lane, std::int64_t member) {
    space().read_lane(y(), lane, members_.final(member));
    const Status status = status_.in_lane(lane);
    const int worst = status == Status::ok || status == Status::event ? -1 : find_worst_state(lane);
    if (!space().leads()) return;
    locator_.store(lane, members_, member);
    // Single precision has rounded the end.
    const double t = get_lane(t_ == end_, lane) ? members_.end(member) : get_lane(t_, lane);
    members_.report(member, {status, t, get_lane(last_h_, lane), worst, model_.counters.in_lane(lane)});
  }

  HEMIOLA_INLINE Monitor::Milestone milestone(int lane) const {
    return {get_lane(t_, lane), static_cast<std::int64_t>(get_lane(model_.counters.inner_steps, lane))};
  }

  HEMIOLA_INLINE std::int64_t fast_capacity() const { return model_.fast_capacity; }

 private:
  using Bound = BoundModel<Model, Space>;
  using Method = typename FamilyType::template Method<Bound>;

  HEMIOLA_INLINE Space space() const { return model_.space_at(0); }
  HEMIOLA_INLINE int parameter_count() const {
    if constexpr (local_sizes<Model>.states > 0) return Model::parameters;
    return parameter_count_;
  }
  HEMIOLA_INLINE Vector y() { return states_[0]; }
  HEMIOLA_INLINE Vector y_next() { return states_[1]; }
  HEMIOLA_INLINE Vector trial() { return states_[2]; }
  HEMIOLA_INLINE Vector scratch() { return states_[3]; }

  /// A parameter may be infinite, as a time constant that switches something off.
  KOKKOS_FUNCTION Mask has_finite_inputs() {
    const auto parameters = model_.evaluator.parameters();
    Mask finite = space().is_finite(y()) && abs(end_ - t_) < infinity;
    for (int k = 0; k < parameter_count(); ++k) finite = finite && abs(parameters[k]) <= infinity;
    return finite;
  }

  HEMIOLA_OUTLINED_ON_HOST int find_worst_state(int lane) {
    model_.evaluator.evaluate(part::all, t_ + last_h_, y(), scratch());
    return worst_state(space(), lane, y(), scratch(), model_.tolerances);
  }

  /// Keeps the outcome of a step until the lane has finished looking back into it.
  HEMIOLA_INLINE void record(const Step<Real>& step, Mask accepted) {
    model_.counters.steps += where(accepted, 1.0, 0.0);
    model_.counters.rejected += where(step.active && !accepted, 1.0, 0.0);
    last_h_ = where(step.active, step.h, last_h_);
    t_next_ = where(accepted, step.t_next, t_next_);
    inner_budget_next_ = where(accepted, model_.inner_budget, inner_budget_next_);
    space().move_where(accepted, y_next(), trial());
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
    if constexpr (Bound::has_events) {
      if (any(for_stop)) space().assign_where(for_stop, y_next(), trial());
      const Mask stopping = any(for_event) ? locator_.take(for_event, trial()) : Mask(false);
      t_next_ = where(stopping, locator_.stop_time(), t_next_);
      wants_stop_state_ = stopping || (wants_stop_state_ && !for_stop);
    }
  }

  HEMIOLA_INLINE void move_on(Mask mask, Mask rejected) {
    space().move_where(mask, y(), y_next());
    t_ = where(mask, t_next_, t_);
    model_.inner_budget = where(mask, inner_budget_next_, model_.inner_budget);
    method_.move_on(mask);
    method_.restart(mask && crossed_breakpoint_);
    locator_.move_on(mask, mask || rejected, t_);
    arrive(mask && status_.ok());
  }

  /// Saves what is due at t in these lanes, and stops every lane that has finished or failed.
  HEMIOLA_INLINE void arrive(Mask mask) {
    while (any(mask && saves_.reached(t_))) saves_.save(mask && saves_.reached(t_), y());
    status_.raise(mask && locator_.stopped(), Status::event);
    const Mask unfinished = running_ && t_ != end_;
    const Mask exhausted = model_.counters.steps + model_.counters.rejected >= rules_.max_steps;
    status_.raise(unfinished && exhausted && !looking_back_, Status::too_many_steps);
    running_ = unfinished && status_.ok();
  }

  Bound model_;
  Method method_;
  FirstStep<Space> first_step_;
  typename Space::template Vectors<4> states_;
  StepController<Real> controller_;
  std::conditional_t<Bound::has_events, EventLocator<Bound>, NoEvents<Real>> locator_;
  SaveCursor<Space, Members> saves_;
  LaneStatus<Real> status_;
  Real t_ = 0.0;
  Real t_next_ = 0.0;
  Real inner_budget_next_ = 0.0;
  Real end_ = 0.0;
  Real last_h_ = 0.0;
  Real given_step_ = 0.0;
  const StepRules& rules_;
  const Members& members_;
  int parameter_count_;
  Mask running_{false};
  Mask looking_back_{false};
  Mask wants_stop_state_{false};
  Mask crossed_breakpoint_{false};
};

}  // namespace hemiola::detail
