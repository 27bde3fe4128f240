#pragma once

#include <hemiola/control/first_step.hpp>
#include <hemiola/control/step_controller.hpp>
#include <hemiola/driver/event_locator.hpp>
#include <hemiola/driver/save_cursor.hpp>
#include <hemiola/model/problem.hpp>
#include <hemiola/solver.hpp>

namespace hemiola::detail {

/// The one loop: step, control, locate the event, save, and end with a status.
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
      : system_(model, arena),
        method_(plan, plan.rules.tolerance, system_, arena),
        first_step_(system_.space, arena),
        states_(system_.space, arena),
        controller_(plan.rules),
        locator_(plan.rules.tolerance.rtol),
        saves_(members, model.states),
        rules_(plan.rules),
        members_(members),
        parameter_count_(model.parameters) {}

  /// Puts a member into a lane that is not running. `start` must follow.
  KOKKOS_FUNCTION void load(int lane, std::int64_t member) {
    const Vector<Real> parameters = system_.evaluator.parameters();
    for (int i = 0; i < system_.space.size(); ++i) set_lane(y()[i], lane, members_.initial(member, i));
    for (int k = 0; k < parameter_count_; ++k) set_lane(parameters[k], lane, members_.parameter(member, k));
    set_lane(t_, lane, members_.start(member));
    set_lane(end_, lane, members_.end(member));
    saves_.start(lane, member);
  }

  KOKKOS_FUNCTION void start(Mask loaded) {
    system_.counters.clear(loaded);
    system_.inner_budget = where(loaded, rules_.max_steps, system_.inner_budget);
    status_.clear(loaded);
    status_.raise(loaded && !has_finite_inputs(), Status::not_finite);
    last_h_ = where(loaded, 0.0, last_h_);
    looking_back_ = looking_back_ && !loaded;
    locator_.start(loaded, t_);
    method_.start(loaded);

    Real h = rules_.fixed_step;
    if (rules_.adaptive) {
      h = first_step_.choose(Method::pacing_part(problem()), rules_, t_, 0.01 * (end_ - t_), y(), loaded);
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
    const Real target = where(looking_back_, wanted_time(), step.t_next);
    Attempt<Real> attempt = method_.step(problem(), {t_, target, target - t_, running_, step.estimated}, y(), trial());
    attempt.status.raise(!system_.space.is_finite(trial()), Status::not_finite);

    const Mask looked = looking_back_ && !attempt.under_way;
    if (any(looked)) {
      status_.raise(looked, attempt.status);
      deliver(looked && status_.ok());
    }
    step.active = step.active && !attempt.under_way;
    const Mask accepted = controller_.judge(step, attempt, status_);
    record(step, accepted);
    if constexpr (has_event) system_.watch.clear(!attempt.under_way);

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
    move_on((accepted || looked) && !looking_back_);
  }

  /// Writes the results of a lane that has stopped running.
  KOKKOS_FUNCTION void store(int lane, std::int64_t member) {
    for (int i = 0; i < system_.space.size(); ++i) members_.finish(member, i, get_lane(y()[i], lane));
    if constexpr (has_event) members_.set_event_time(member, get_lane(locator_.time(), lane));
    members_.report(
        member, {status_.in_lane(lane), get_lane(t_, lane), get_lane(last_h_, lane), system_.counters.in_lane(lane)});
  }

  HEMIOLA_INLINE std::int64_t fast_capacity() const { return system_.fast_capacity; }

 private:
  using ModelSystem = System<Model, Real>;
  using Method = typename FamilyType::template Method<ModelSystem>;
  using Space = typename ModelSystem::Space;
  static constexpr bool has_event = ModelSystem::Evaluator::has_event;

  HEMIOLA_INLINE Problem<ModelSystem> problem() { return Problem<ModelSystem>(system_); }
  HEMIOLA_INLINE Vector<Real> y() { return states_[0]; }
  HEMIOLA_INLINE Vector<Real> y_next() { return states_[1]; }
  HEMIOLA_INLINE Vector<Real> trial() { return states_[2]; }

  /// A parameter may be infinite, as a time constant that switches something off.
  KOKKOS_FUNCTION Mask has_finite_inputs() {
    const Vector<Real> parameters = system_.evaluator.parameters();
    Mask finite = system_.space.is_finite(y()) && abs(end_ - t_) < infinity;
    for (int k = 0; k < parameter_count_; ++k) finite = finite && abs(parameters[k]) <= infinity;
    return finite;
  }

  /// Keeps the outcome of a step until the lane has finished looking back into it.
  HEMIOLA_INLINE void record(const Step<Real>& step, Mask accepted) {
    system_.counters.steps += where(accepted, 1.0, 0.0);
    system_.counters.rejected += where(step.active && !accepted, 1.0, 0.0);
    last_h_ = where(step.active, step.h, last_h_);
    t_next_ = where(accepted, step.t_next, t_next_);
    inner_budget_next_ = where(accepted, system_.inner_budget, inner_budget_next_);
    system_.space.assign_where(accepted, y_next(), trial());
    method_.accept(accepted);
    if constexpr (has_event) {
      auto& evaluator = system_.evaluator;
      locator_.examine(accepted, step, evaluator.event(t_, y()), evaluator.event(t_next_, y_next()), system_.watch);
    }
  }

  HEMIOLA_INLINE Mask wants_value() const { return locator_.searching() || saves_.before(t_next_); }
  HEMIOLA_INLINE Real wanted_time() const { return where(locator_.searching(), locator_.probe(), saves_.time()); }

  /// Hands `trial`, the solution at the wanted time, to whoever wanted it.
  KOKKOS_FUNCTION void deliver(Mask mask) {
    const Mask for_event = mask && locator_.searching();
    if (any(mask && !for_event)) saves_.save(mask && !for_event, trial());
    if constexpr (has_event) {
      if (any(for_event)) locator_.take(for_event, system_.evaluator.event(locator_.probe(), trial()));
    }
  }

  HEMIOLA_INLINE void move_on(Mask mask) {
    system_.space.assign_where(mask, y(), y_next());
    t_ = where(mask, t_next_, t_);
    system_.inner_budget = where(mask, inner_budget_next_, system_.inner_budget);
    method_.move_on(mask);
    arrive(mask && status_.ok());
  }

  /// Saves what is due at t in these lanes, and stops every lane that has finished or failed.
  HEMIOLA_INLINE void arrive(Mask mask) {
    while (any(mask && saves_.reached(t_))) saves_.save(mask && saves_.reached(t_), y());
    const Mask unfinished = running_ && t_ != end_;
    const Mask exhausted = system_.counters.steps + system_.counters.rejected >= rules_.max_steps;
    status_.raise(unfinished && exhausted && !looking_back_, Status::too_many_steps);
    running_ = unfinished && status_.ok();
  }

  ModelSystem system_;
  Method method_;
  FirstStep<Space> first_step_;
  typename Space::template Vectors<3> states_;
  StepController<Real> controller_;
  EventLocator<Real> locator_;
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
};

}  // namespace hemiola::detail
