#pragma once

#include <hemiola/detail/control/first_step.hpp>
#include <hemiola/detail/control/front_guard.hpp>
#include <hemiola/detail/control/lookout.hpp>
#include <hemiola/detail/control/sign_guard.hpp>
#include <hemiola/detail/control/step_controller.hpp>
#include <hemiola/detail/driver/save_cursor.hpp>
#include <hemiola/detail/driver/worst_state.hpp>
#include <hemiola/detail/events/event_locator.hpp>
#include <hemiola/detail/events/no_events.hpp>
#include <hemiola/detail/methods/rounds.hpp>
#include <hemiola/detail/model/problem.hpp>
#include <hemiola/kernels/memory/aside.hpp>

namespace hemiola::detail {

/// The one loop: step, control, locate events, save, and end with a status.
///
/// All lanes make their attempts together, each for its own purpose. After an accepted step, a lane that needs the
/// solution inside it interpolates, or else *looks back*: it stays at the step's start and takes side steps to those
/// times, while its neighbours go on. A value that fails its own checks *revokes* the step, which is then taken again
/// in shorter ones. Otherwise such values do not change the accepted steps.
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
      : model_(Binding<Model, Space>::bind(plan, model, all_states, arena)),
        method_(plan, 0, model_, arena),
        first_step_(space(), arena, plan.rules[0]),
        states_(space(), arena, Signs::has_amounts && plan.expects_signs ? 5 : 4),
        controller_(plan.rules[0]),
        lookout_(model_, arena),
        fronts_(plan, 0, model_, arena),
        signs_(plan),
        locator_(model_, members),
        saves_(members, all_states),
        rules_(plan.rules[0]),
        members_(members),
        parameter_count_(model.parameters) {}

  /// Puts a member into a lane that is not running. `start` must follow.
  KOKKOS_FUNCTION void load(int lane, std::int64_t member) {
    const auto parameters = model_.evaluator.parameters();
    const double given = members_.end(member);
    space().fill_lane(y(), lane, members_.initial(member));
    repeat<Bound::repertoire.known_parameters>(parameter_count(), [&](int k) HEMIOLA_INLINED {
      set_lane(parameters[k], lane, members_.parameter(member, k));
    });
    set_lane(t_, lane, members_.start(member));
    set_lane(given_end_, lane, is_open(given) ? (given < 0 ? -latest_time<Real> : latest_time<Real>) : given);
    set_lane(given_step_, lane, members_.first_step(member) != 0 ? members_.first_step(member) : rules_.first_step);
    set_lane(last_h_, lane, 0.0);
    saves_.start(lane, member);
    locator_.load(lane, member);
  }

  KOKKOS_FUNCTION void start(Mask loaded) {
    model_.evaluator.prepare();
    model_.counters.clear(loaded);
    model_.inner_budget = where(loaded, rules_.max_steps, model_.inner_budget);
    status_.clear(loaded);
    status_.raise(loaded && !has_finite_inputs(), Status::not_finite);
    signs_.check(model_, loaded, y(), y(), {t_, t_, Real(1.0), loaded, loaded, loaded}, status_);
    nears_zero_ = (nears_zero_ && !loaded) || (loaded && t_ * (given_end_ - t_) < 0.0);
    looking_back_ = looking_back_ && !loaded;
    locator_.start(loaded, t_, y(), scratch(), given_end_ < t_);
    lookout_.start(loaded, t_);
    method_.start(loaded);

    controller_.start(loaded, t_, given_end_);
    controller_.set_step_size(loaded, rules_.adaptive ? given_step_ : Real(rules_.fixed_step));
    if (const Mask unsized = loaded && step_size() == 0.0; any(unsized)) {
      controller_.set_step_size(unsized, guess_step(unsized));
    }
    take_bearings(loaded);
    running_ = running_ || loaded;
    arrive(loaded && status_.ok());
    save_at_end(loaded);
  }

  HEMIOLA_INLINE Mask running() const { return running_; }
  HEMIOLA_INLINE Real step_size() const { return controller_.step_size(); }

  /// Works on every running lane, until at least one has come to the end of an attempt.
  HEMIOLA_INLINE void attempt() {
    if constexpr (states_in_registers != 0) {
      // That holds anyway for a lone lane, but a compiler would not know.
      running_ = true;
      status_ = {};
    }
    const Mask ran = running_;
    Proposal proposal = propose();
    Attempt<Real> attempt;
    if (make_attempt(proposal, attempt)) conclude(proposal, attempt);
    save_at_end(ran);
  }

  /// Takes a driver whose numbers record through one of the NativeRounds.
  template <class Recorder>
  void rehearse(Recorder& recorder) {
    if constexpr (has_straight_stages<Method>) {
      Round<Real> round{};
      recorder.begin(this, round, model_);
      const Mask none(false);
      const Step<Real> step{t_, round.t_next, round.h, running_, running_ && Mask(rules_.adaptive), running_};
      round.attempt = method_.take_stages(problem(), step, y(), trial());
      recorder.end_stages(round, model_);
      looking_back_ = none;
      Attempt<Real> attempt = round.attempt;
      method_.check(problem(), step, y(), attempt);
      conclude({step, step, none}, attempt);
      const Proposal next = propose();
      seldom(next.crossing);
      method_.prepare(problem(), next.all, y(), trial());
      round.t_next = next.all.t_next;
      round.h = next.all.h;
      recorder.end(model_);
    } else {
      method_.rehearse(recorder, problem());
    }
  }

  /// Writes the results of a lane that has stopped running.
  KOKKOS_FUNCTION void store(int lane, std::int64_t member) {
    space().read_lane(y(), lane, members_.final(member));
    const bool was_never_stopped = status_.in_lane(lane) == Status::ok && is_open(members_.end(member));
    const Status status = was_never_stopped ? Status::too_many_steps : status_.in_lane(lane);
    const int worst = status == Status::ok || status == Status::event ? -1 : find_worst_state(lane);
    if (!space().leads()) return;
    locator_.store(lane, members_, member);
    // Single precision has rounded the end.
    const double t = get_lane(t_ == end(), lane) ? members_.end(member) : get_lane(t_, lane);
    members_.report(member, {status, t, get_lane(last_h_, lane), worst, model_.counters.in_lane(lane)});
  }

  HEMIOLA_INLINE Real time() const { return t_; }
  HEMIOLA_INLINE const LaneCounters<Real>& counters() const { return model_.counters; }
  HEMIOLA_INLINE std::int64_t fast_capacity() const { return model_.fast_capacity; }

 private:
  using Bound = typename Binding<Model, Space>::Bound;
  using Method = typename FamilyType::template Method<Bound>;
  using Signs = SignGuard<Bound, !is_unrolled<Method>>;

  /// Then a member can end within native code.
  static constexpr bool saves_end_later = has_native_rounds<typename Bound::Evaluator>;

  HEMIOLA_INLINE Space space() const { return model_.space_at(0); }
  HEMIOLA_INLINE typename Method::Problem problem() { return typename Method::Problem(model_); }
  HEMIOLA_INLINE int parameter_count() const {
    if constexpr (local_sizes<Model>.states > 0) return Model::parameters;
    return parameter_count_;
  }
  HEMIOLA_INLINE Real end() const { return controller_.end(); }
  HEMIOLA_INLINE Vector y() { return states_[0]; }
  HEMIOLA_INLINE Vector y_next() { return states_[1]; }
  HEMIOLA_INLINE Vector trial() { return states_[2]; }
  HEMIOLA_INLINE Vector scratch() { return states_[3]; }

  struct Proposal {
    Step<Real> own;  ///< Of the lanes that do not look back.
    Step<Real> all;
    Mask crossing;
  };

  HEMIOLA_INLINE Proposal propose() {
    Step<Real> step = controller_.propose(t_, running_ && !looking_back_);
    const Mask crossing = rules_.adaptive ? lookout_.shorten(model_, step, end()) : Mask(false);
    Step<Real> all{t_, step.t_next, step.h, running_, running_ && Mask(rules_.adaptive), step.active, looking_back_};
    if (any(looking_back_)) all.end_at(looking_back_, wanted_time());
    locator_.expect_end(step.t_next);
    return {step, all, crossing};
  }

  /// Returns whether there is one to conclude. Native code may go on to a later proposal.
  HEMIOLA_INLINE bool make_attempt(Proposal& proposal, Attempt<Real>& attempt) {
    if constexpr (can_take_rounds<Bound, Method>) {
      if (model_.evaluator.native_rounds().exist()) {
        method_.prepare(problem(), proposal.all, y(), trial());
        Round<Real> round{proposal.all.t_next, proposal.all.h, looking_back_ || proposal.crossing};
        RefillRule refill{model_.evaluator.native_rounds().cost_of_refill, count(running_)};
        const RoundsEnd ending =
            take_rounds(this, model_, round, running_, [&] { return refill.is_due(count(running_)); });
        if (ending == RoundsEnd::paused) return false;
        if (ending == RoundsEnd::left_later) proposal = propose();
        method_.check(problem(), proposal.all, y(), attempt = round.attempt);
        return true;
      }
    }
    attempt = method_.step(problem(), proposal.all, y(), trial());
    return true;
  }

  HEMIOLA_INLINE void conclude(const Proposal& proposal, Attempt<Real>& attempt) {
    Step<Real> step = proposal.own;
    const Step<Real>& all = proposal.all;
    attempt.status.raise(running_ && !space().is_finite(trial()), Status::not_finite);
    signs_.check(model_, running_ && !attempt.under_way, trial(), y(), all, attempt.status);

    const Mask looked = looking_back_ && !attempt.under_way;
    Mask revoked(false);
    if (any(looked)) {
      method_.rewind(looked);
      attempt.status.raise(looked && all.estimated && !(attempt.error <= inner_error_bound), Status::step_too_long);
      revoked = deliver_or_revoke(looked, attempt.status);
    }

    step.active = step.active && !attempt.under_way;
    const Mask crossed = proposal.crossing && step.active;
    const Mask accepted = judge(step, attempt, crossed);
    record(step, accepted);

    if constexpr (Method::takes_inner_steps) {
      // Each side step has a budget of its own, so that saving cannot use up the member's.
      inner_budget_next_ = where(accepted, model_.inner_budget, inner_budget_next_);
      model_.inner_budget = where(accepted || looked, rules_.max_steps, model_.inner_budget);
    }

    const Mask holding = (accepted || looked) && !revoked && status_.ok();
    looking_back_ = looking_back_ && !looked;
    if (any(holding && wants_value())) revoked = revoked || serve(holding, step, accepted, crossed);
    move_on(holding && !looking_back_ && !revoked && status_.ok(), crossed, (step.active && !accepted) || revoked);
  }

  /// Whether an end is left to the events.
  HEMIOLA_INLINE bool is_open(double time) const { return model_.watch.count() > 0 && abs(time) == infinity; }

  /// A parameter may be infinite, as a time constant that switches something off.
  KOKKOS_FUNCTION Mask has_finite_inputs() {
    const auto parameters = model_.evaluator.parameters();
    Mask finite = space().is_finite(y()) && abs(given_end_ - t_) < infinity;
    repeat<Bound::repertoire.known_parameters>(
        parameter_count(), [&](int k) HEMIOLA_INLINED { finite = finite && abs(parameters[k]) <= infinity; });
    return finite;
  }

  HEMIOLA_OUTLINED_ON_HOST int find_worst_state(int lane) {
    model_.evaluator.evaluate(part::all, t_ + last_h_, y(), scratch());
    return worst_state(space(), lane, y(), scratch(), model_.tolerances);
  }

  /// Returns the lanes whose own step stands.
  HEMIOLA_INLINE_LARGE Mask judge(Step<Real> step, Attempt<Real>& attempt, Mask crossed) {
    signs_.check_amounts(model_, step, y(), trial(), scratch(), attempt);
    if (any(crossed)) {
      // No step can resolve a jump. If it spoils this one, the states stay as they are for that instant.
      space().assign_where(crossed && !(attempt.status.ok() && attempt.error <= 1.0), trial(), y());
      lookout_.cross(model_, crossed, step, y(), trial());
      controller_.start(crossed, step.t_next, end());
    }
    locator_.look_ahead(step.active, step.t_next, trial(), attempt.status);
    step.active = step.active && !crossed;
    lookout_.check_poles(model_, step, y(), trial(), attempt);
    fronts_.check(ForcedProblem<Bound>(model_), step, y(), trial(), attempt);
    return controller_.judge(step, attempt, status_) || crossed;
  }

  /// Keeps the outcome of a step until the lane has finished looking back into it.
  HEMIOLA_INLINE_LARGE void record(const Step<Real>& step, Mask accepted) {
    model_.counters.steps += where(accepted, 1.0, 0.0);
    model_.counters.rejected += where(step.active && !accepted, 1.0, 0.0);
    last_h_ = where(step.active, step.h, last_h_);
    t_next_ = where(accepted, step.t_next, t_next_);
    space().move_where(accepted, y_next(), trial());
    method_.accept(accepted);
    locator_.examine(accepted, t_, t_next_, y(), scratch());
  }

  /// Events come first, since one of them may cut the step short.
  HEMIOLA_INLINE Mask wants_value() const { return locator_.searching() || saves_.before(t_next_); }
  HEMIOLA_INLINE Real wanted_time() const { return where(locator_.searching(), locator_.probe(), saves_.time()); }

  /// Delivers the values that need no side step, and lets the lanes that want others look back. Returns those that
  /// have revoked their step.
  HEMIOLA_INLINE_LARGE Mask serve(Mask holding, const Step<Real>& step, Mask accepted, Mask crossed) {
    Mask interpolating(false);
    Mask is_unasked = accepted;
    Mask revoked(false);
    for (;;) {
      const Mask wanting = holding && !revoked && status_.ok() && wants_value();
      const Mask at_end = wanting && (crossed || wanted_time() == t_next_);
      if constexpr (Method::can_interpolate) {
        if (const Mask asked = is_unasked && wanting && !at_end; any(asked)) {
          interpolating = interpolating || method_.interpolates(problem(), asked, step, y(), y_next());
          is_unasked = is_unasked && !asked;
        }
        if (any(wanting && interpolating)) method_.interpolate(step, wanted_time(), y(), trial());
      }
      const Mask served = at_end || (wanting && interpolating);
      if (!any(served)) {
        if constexpr (!is_unrolled<Method>) looking_back_ = looking_back_ || wanting;
        if (any(accepted && wanting)) method_.mark(accepted && wanting);
        return revoked;
      }
      if (any(at_end)) space().assign_where(at_end, trial(), y_next());
      LaneStatus<Real> status;
      signs_.check(model_, served, trial(), y(), step, status);
      revoked = revoked || deliver_or_revoke(served, status);
    }
  }

  /// Hands `trial`, the solution at the wanted time, to whoever wanted it, unless it has failed. Returns the lanes that
  /// have revoked their step.
  HEMIOLA_INLINE_LARGE Mask deliver_or_revoke(Mask mask, const LaneStatus<Real>& status) {
    const Mask revoked = mask && !status.ok() && Mask(rules_.adaptive);
    status_.raise(mask && !revoked, status);
    if (any(revoked)) revoke(revoked);
    deliver(mask && status.ok());
    return revoked;
  }

  KOKKOS_FUNCTION void deliver(Mask mask) {
    const Mask for_event = mask && locator_.searching();
    if (const Mask for_save = mask && !for_event; any(for_save)) saves_.save(for_save, trial());
    if constexpr (Bound::has_events) {
      if (!any(for_event)) return;
      const Mask stopping = locator_.take(for_event, trial());
      if (any(stopping)) space().assign_where(stopping, y_next(), trial());
      t_next_ = where(stopping, locator_.probe(), t_next_);
      status_.raise(for_event && locator_.probes() > max(rules_.max_steps, 1e4), Status::too_many_steps);
    }
  }

  HEMIOLA_OUTLINED_ON_HOST void revoke(Mask mask) {
    model_.counters.steps -= where(mask, 1.0, 0.0);
    model_.counters.rejected += where(mask, 1.0, 0.0);
    controller_.start(mask, t_, end());
    controller_.set_step_size(mask, 0.5 * abs(wanted_time() - t_));
    method_.restart(mask);
    locator_.revoke(mask, t_);
  }

  /// What the method knows from before a switch no longer holds.
  HEMIOLA_INLINE_LARGE void move_on(Mask mask, Mask crossed, Mask repeating) {
    space().move_where(mask, y(), y_next());
    t_ = where(mask, t_next_, t_);
    if constexpr (Method::takes_inner_steps) model_.inner_budget = where(mask, inner_budget_next_, model_.inner_budget);
    if (wants_of<Members>.other_start && rules_.adaptive && often(nears_zero_)) {
      controller_.anchor_at(seldom(mask && nears_zero_ && controller_.is_coarser_than(t_)), t_);
    }
    method_.move_on(mask);
    fronts_.move_on(mask, method_);
    locator_.move_on(mask, repeating, t_);
    if (any(crossed)) {
      method_.start(crossed);
      // The Jacobian before a jump can make a long implicit step look right. The host has no slope to spare for this.
      if (rules_.guesses_after_switch && !defers_slow_part<typename Bound::Evaluator>) {
        controller_.set_step_size(crossed && t_ != end(), min(step_size(), guess_step(crossed)));
      }
      take_bearings(crossed);
    }
    arrive(mask);
  }

  HEMIOLA_INLINE void save_what_is_due(Mask mask) {
    while (any(mask && saves_.reached(t_))) saves_.save(mask && saves_.reached(t_), y());
  }

  HEMIOLA_INLINE void save_at_end([[maybe_unused]] Mask mask) {
    if constexpr (saves_end_later) save_what_is_due(mask && t_ == end() && (status_.ok() || status_.is(Status::event)));
  }

  /// Saves what is due at t in these lanes, and stops every lane that has finished or failed.
  HEMIOLA_INLINE_LARGE void arrive(Mask mask) {
    save_what_is_due(saves_end_later ? mask && t_ != end() : mask);
    if constexpr (Bound::has_events) {
      if (model_.watch.count() > 0) stop_at_events(mask);
    }
    const Mask unfinished = running_ && t_ != end();
    const Mask exhausted = model_.counters.steps + model_.counters.rejected >= rules_.max_steps;
    status_.raise(unfinished && exhausted && !looking_back_, Status::too_many_steps);
    running_ = unfinished && status_.ok();
  }

  HEMIOLA_OUTLINED_ON_HOST Real guess_step(Mask mask) {
    // The end may be far off only because an event is to stop the member.
    const double longest_span = model_.watch.count() > 0 ? 100 : infinity;
    const auto pacing = ForcedProblem<Bound>(model_).only(Method::pacing_parts);
    return first_step_.choose_for_span(pacing, rules_, t_, end(), y(), mask, longest_span);
  }

  HEMIOLA_INLINE void take_bearings(Mask mask) {
    locator_.take_bearings(mask, t_, min(step_size(), abs(end() - t_)), y(), scratch(), trial());
  }

  HEMIOLA_INLINE void stop_at_events(Mask arrived) {
    const Mask is_stuck = running_ && !status_.ok() && Mask(rules_.adaptive);
    status_.raise(arrived && locator_.stopped(), Status::event);
    if (!any(is_stuck)) return;
    const Mask at_edge = locator_.meet_edge(is_stuck, t_, y(), scratch());
    status_.clear(at_edge);
    status_.raise(at_edge, Status::event);
  }

  typename Binding<Model, Space>::Held model_;
  Method method_;
  FirstStep<Space> first_step_;
  typename Space::template Vectors<Signs::has_amounts ? 5 : 4> states_;
  StepController<Real> controller_;
  LookoutFor<Bound> lookout_;
  FrontGuardFor<Bound> fronts_;
  Signs signs_;
  std::conditional_t<Bound::has_events, EventLocator<Bound, Members>, NoEvents<Real>> locator_;
  SaveCursor<Space, Members> saves_;
  LaneStatus<Real> status_;
  Real t_ = 0.0;
  HEMIOLA_ASIDE(Real, t_next_, 0.0);
  HEMIOLA_ASIDE(Real, inner_budget_next_, 0.0);
  HEMIOLA_ASIDE(Real, given_end_, 0.0);
  HEMIOLA_ASIDE(Real, last_h_, 0.0);
  HEMIOLA_ASIDE(Real, given_step_, 0.0);
  const StepRules& rules_;
  const Members& members_;
  int parameter_count_;
  Mask running_{false};
  Mask looking_back_{false};
  Mask nears_zero_{false};  ///< The member runs towards t = 0.
};

}  // namespace hemiola::detail
