#pragma once

#include <hemiola/detail/control/ratio_controller.hpp>
#include <hemiola/detail/methods/kept_slopes.hpp>
#include <hemiola/detail/methods/memories.hpp>
#include <hemiola/detail/methods/relaxation.hpp>
#include <hemiola/detail/methods/stage_solver.hpp>
#include <hemiola/kernels/memory/aside.hpp>

namespace hemiola::detail {

/// Carries out the operations of a Scheme, except that it only sets up each fast solve, for an inner solver to do.
///
/// Each lane has its own place in the scheme, and its own schedule. Lanes that stand at different operations of one
/// kind share one evaluation of the model, or one Newton iteration.
template <class Bound>
class SchemeRunner {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = ForcedProblem<Bound>;

  /// The lanes that have come to a fast solve, and those among them whose Operation has each flag.
  struct FastSolves {
    Mask started{false};
    Mask is_repeated{false};
    Mask repeats{false};
  };

  KOKKOS_FUNCTION SchemeRunner(const Plan& plan, int rate, Bound& model, Arena& arena)
      : stages_(plan.schemes[rate], rate, model, arena),
        kept_(model.space_at(rate), arena, plan.schemes[rate].past_slopes),
        memories_(model.space_at(rate), arena, plan.schemes[rate].memories),
        slots_(model.space_at(rate), arena, plan.schemes[rate].slots),
        fast_solve_state_(model.space_at(rate), arena),
        forcing_(model.space_at(rate + 1), arena, plan.schemes[rate].powers),
        costs_(plan.schemes[rate]),
        model_(model),
        scheme_(plan.schemes[rate]),
        schedules_(plan.schedules + scheme_.first_schedule),
        operations_(plan.operations),
        terms_(plan.terms),
        space_(model.space_at(rate)),
        rate_(rate) {}

  HEMIOLA_INLINE StageSolver<Bound>& stages() { return stages_; }

  /// A slot serves one rate alone, so the states beyond that rate's keep these zeros.
  HEMIOLA_OUTLINED void start(Mask mask) {
    stages_.start(mask);
    if (model_.space_at(most_rates - 1).size() == space_.size()) return;
    for (int j = 0; j < scheme_.slots; ++j) space_.assign_where(mask, slots_[j], value({0, 0}));
  }

  HEMIOLA_INLINE void restart(Mask mask) {
    kept_.forget(mask);
    memories_.forget(mask);
  }

  HEMIOLA_INLINE void accept(Mask mask) { memories_.accept(mask); }

  HEMIOLA_OUTLINED void move_on(Mask mask, Real h) {
    kept_.move_on(mask, h);
    memories_.move_on(mask, h);
  }

  HEMIOLA_OUTLINED void begin(Mask mask, Real schedule, const Step<Real>& step, ConstVector y) {
    space_.assign_where(mask, slots_[0], y);
    const Mask has_past = kept_.holds_past() && memories_.are_filled();
    for (int g = 0; g < scheme_.schedules; ++g) {
      const Mask here = mask && schedule == static_cast<double>(g);
      const Real entry =
          where(has_past, static_cast<double>(schedules_[g].entry), static_cast<double>(schedules_[g].start_up));
      place_ = where(here, entry, place_);
      model_.counters.inner_steps += where(here, schedules_[g].micro_steps, 0.0);
    }
    kept_.forget_last(mask && !step.side);
    relaxation_.start(mask);
    in_fast_solve_ = in_fast_solve_ && !mask;
  }

  /// Takes these lanes, which have begun or whose fast solve has been solved, to their next fast solve or to the end. A
  /// member that must wait for the host stops short of that.
  HEMIOLA_OUTLINED FastSolves run(const Problem& problem, const Step<Real>& step, Mask ready, Vector y_next,
                                  Attempt<Real>& attempt) {
    for_each_operation(ready && in_fast_solve_,
                       [&](const Operation& op, Mask here) { complete(op, here, fast_solve_state()); });
    in_fast_solve_ = in_fast_solve_ && !ready;

    FastSolves fast_solves;
    for (;;) {
      attempt.end(ready && !attempt.status.ok());
      ready = ready && attempt.under_way && !in_fast_solve_;
      if (!any(ready)) return fast_solves;

      // The model is called once every lane waits for it: first for the fastest part, so that all lanes share the
      // slower ones, and then at the earliest place, so that lanes that lag join those ahead.
      const Operation* lead = nullptr;
      bool all_wait = true;
      for_each_operation(ready, [&](const Operation& op, Mask here) {
        if (const Mask spared = here && !needs(op, step); any(spared)) {
          pass_over(op, spared, step);
        } else if (work_of(op.kind) == 0) {
          carry_out(problem, op, here, step, y_next, attempt, fast_solves);
        } else {
          if (lead == nullptr || op.rate > lead->rate) lead = &op;
          return;
        }
        all_wait = false;
      });
      if (!all_wait) continue;
      if constexpr (defers_slow_part<typename Bound::Evaluator>) {
        if (problem.evaluator().awaits(step.t + lead->c * step.h, value(lead->argument))) return fast_solves;
      }
      call_model(problem, *lead, ready, step, attempt.status);
    }
  }

  /// Of the latest attempt.
  HEMIOLA_INLINE const ErrorShares<Real>& error_shares() const { return shares_; }
  HEMIOLA_INLINE double slow_cost() const { return costs_.slow_cost(); }

  /// The lanes whose fast solve leads to the result, and those whose fast solve does more than estimate the error.
  HEMIOLA_INLINE Mask fast_solve_is_watched() const { return fast_solve_is_watched_; }
  HEMIOLA_INLINE Mask in_needed_fast_solve() const { return in_fast_solve_ && fast_solve_is_needed_; }

  HEMIOLA_INLINE Mask fast_solve_is_check() const { return fast_solve_is_check_; }

  HEMIOLA_INLINE Real fast_solve_duration() const { return fast_solve_duration_; }

  /// The inner solver works on its leading states, in place.
  HEMIOLA_INLINE Vector fast_solve_state() { return fast_solve_state_[0]; }

  HEMIOLA_INLINE Problem fast_solve_problem(const Problem& problem, Real tightening) {
    return problem.faster(rate_ + 1, fast_solve_start_, {forcing_[0], scheme_.powers, inverse_duration_}, tightening);
  }

 private:
  using Kind = Operation::Kind;

  HEMIOLA_INLINE auto value(SchemeSum sum) { return slots_.pick(terms_ + sum.first, sum.count); }

  /// Visits the operations at which these lanes stand, the earliest first.
  template <class Visit>
  HEMIOLA_INLINE void for_each_operation(Mask mask, const Visit& visit) {
    while (any(mask)) {
      const double place = least(mask, place_);
      const Mask here = mask && place_ == place;
      mask = mask && !here;
      visit(operations_[static_cast<int>(place)], here);
    }
  }

  HEMIOLA_INLINE void advance(Mask mask) { place_ += where(mask, 1.0, 0.0); }

  template <class Expression>
  HEMIOLA_INLINE void complete(const Operation& op, Mask mask, Expression outcome) {
    model_.space_at(op.rate).assign_where(mask, slots_[op.target], outcome);
    advance(mask);
  }

  HEMIOLA_INLINE Mask needs(const Operation& op, const Step<Real>& step) const {
    if (op.kind == Kind::watch) return step.watched;
    return op.only_estimates ? step.estimated : op.is_first_slope ? !kept_.holds_first() : Mask(true);
  }

  HEMIOLA_INLINE void pass_over(const Operation& op, Mask mask, const Step<Real>& step) {
    if (!op.is_first_slope) return advance(mask);
    complete(op, mask, step.h * kept_.first());
  }

  /// An operation that does not call the model.
  HEMIOLA_INLINE void carry_out(const Problem& problem, const Operation& op, Mask mask, const Step<Real>& step,
                                Vector y_next, Attempt<Real>& attempt, FastSolves& fast_solves) {
    switch (op.kind) {
      case Kind::sum: return complete(op, mask, value(op.argument));
      case Kind::recall: return complete(op, mask, memories_.recall(op.memory, op.power, step.h));
      case Kind::fast_solve: return start_fast_solve(op, mask, step, fast_solves);
      case Kind::waive: return waive(problem, op, mask);
      case Kind::finish: return finish(problem, op, mask, step, y_next, attempt);
      case Kind::remember: memories_.remember(mask, op.memory, value(op.argument)); break;
      case Kind::watch:
        model_.space_at(op.rate).assign(stages_.argument(), value(op.argument));
        model_.show_to_watch(mask, problem.model_time(step.t + op.c * step.h), stages_.argument());
        break;
      case Kind::repeat:
        if constexpr (Bound::repertoire.implicit_stages) {
          const Mask again = relaxation_.judge({problem, op, terms_, slots_}, mask, step.can_retry(), attempt.status);
          place_ = where(again, op.sweep_start - 1.0, place_);
        }
        break;
      default:
        if constexpr (Bound::repertoire.past_slopes) {
          space_.assign(stages_.argument(), value(op.argument));
          kept_.interpolate(mask, op, step.h, stages_.argument(), slots_[op.target]);
        }
    }
    advance(mask);
  }

  HEMIOLA_OUTLINED void waive(const Problem& problem, const Operation& op, Mask mask) {
    const Mask is_sure = mask && problem.norm(value(op.argument), slots_[0], slots_[0]) <= 1.0;
    advance(mask);
    if (!any(is_sure)) return;
    const Operation* check = &op;
    while (!check->is_check) ++check;
    place_ = where(is_sure, static_cast<double>(check - operations_), place_);
    complete(*check, is_sure, value(check->presumed_end()));
  }

  /// States beyond the inner solver's feel the forcing alone, so they go straight to their ends.
  HEMIOLA_INLINE void start_fast_solve(const Operation& op, Mask mask, const Step<Real>& step,
                                       FastSolves& fast_solves) {
    const Space fast_space = model_.space_at(rate_ + 1);
    fast_solve_start_ = where(mask, step.t + op.c * step.h, fast_solve_start_);
    fast_solve_duration_ = where(mask, op.factor * step.h, fast_solve_duration_);
    inverse_duration_ = 1.0 / fast_solve_duration_;
    if (fast_space.size() < space_.size())
      space_.assign_where(mask, fast_solve_state(), value(op.end_without_fast_part()));
    fast_space.assign_where(mask, fast_solve_state(), value(op.argument));
    for (int k = 0; k < scheme_.powers; ++k)
      fast_space.assign_where(mask, forcing_[k], inverse_duration_ * value(op.forcing(k)));

    in_fast_solve_ = in_fast_solve_ || mask;
    fast_solve_is_watched_ = op.is_watched ? fast_solve_is_watched_ || mask : fast_solve_is_watched_ && !mask;
    fast_solve_is_needed_ = op.only_estimates ? fast_solve_is_needed_ && !mask : fast_solve_is_needed_ || mask;
    fast_solve_is_check_ = op.is_check ? fast_solve_is_check_ || mask : fast_solve_is_check_ && !mask;
    fast_solves.started = fast_solves.started || mask;
    if (op.is_repeated) fast_solves.is_repeated = fast_solves.is_repeated || mask;
    if (op.repeats) fast_solves.repeats = fast_solves.repeats || mask;
  }

  HEMIOLA_OUTLINED void finish(const Problem& problem, const Operation& op, Mask mask, const Step<Real>& step,
                               Vector y_next, Attempt<Real>& attempt) {
    space_.assign_where(mask, y_next, value(op.argument));
    attempt.end(mask);
    const Mask estimated = mask && step.estimated;
    if (!any(estimated)) return;

    constexpr double tiny = ErrorShares<Real>::least;
    Real first = 0.0;
    ErrorShares<Real> found;
    for (int k = 0; k < op.errors; ++k) {
      const Real error = problem.norm(value(op.error(k)), slots_[0], y_next);
      attempt.status.raise(estimated && !(error <= infinity), Status::not_finite);
      attempt.error = where(estimated, max(error, attempt.error), attempt.error);
      if constexpr (Bound::repertoire.choice_of_schedules) {
        Real& share = k == 0 ? first : k <= op.micro_step_errors ? found.fast : found.coupling;
        share = max(error, share);
      }
    }
    if (!Bound::repertoire.choice_of_schedules || scheme_.schedules == 1) return;

    const SchemeSum of_micro_steps = op.micro_steps_share_of_first_error();
    const Real fast = problem.norm(value(of_micro_steps), slots_[0], y_next) + tiny;
    const Real slow = problem.norm(value(op.error(0)) - value(of_micro_steps), slots_[0], y_next) + tiny;
    shares_.slow = where(estimated, max(first * slow / (fast + slow), tiny), shares_.slow);
    shares_.fast = where(estimated, max(first * fast / (fast + slow), found.fast), shares_.fast);
    shares_.coupling = where(estimated, found.coupling, shares_.coupling);
    if (!op.tells_lower_order) return;
    shares_.lower_order =
        where(estimated, problem.norm(value(op.lower_order_error()), slots_[0], y_next), shares_.lower_order);
  }

  /// Does `lead`, and every operation like it at which a ready lane stands.
  HEMIOLA_INLINE void call_model(const Problem& problem, const Operation& lead, Mask ready, const Step<Real>& step,
                                 LaneStatus<Real>& status) {
    const Space space = model_.space_at(lead.rate);
    const bool is_implicit = lead.kind == Kind::implicit;
    typename StageSolver<Bound>::Request request;
    for_each_operation(ready, [&](const Operation& op, Mask here) {
      if (op.kind != lead.kind || op.parts != lead.parts) return;
      space.assign_where(here, stages_.argument(), value(op.argument));
      if (is_implicit || lead.kind == Kind::derivative) {
        space.assign_where(here, stages_.second(), value(is_implicit ? op.guess() : op.direction()));
      }
      if (is_implicit && op.partner.exists) space.assign_where(here, stages_.partner_base(), value(op.partner_base()));
      request.add(here, op);
    });

    const bool is_timed = Bound::repertoire.choice_of_schedules && costs_.is_timed() && !lead.partner.exists;
    const double began = is_timed ? space.clock() : 0;
    const Real scale = stages_.compute(problem, lead, request, step, status);
    if (is_timed) costs_.note(lead.rate == rate_, work_of(lead.kind), space.clock() - began);

    for_each_operation(request.mask, [&](const Operation& op, Mask here) {
      if (op.is_first_slope) kept_.keep_first(here, stages_.result());
      if (op.is_last_slope) kept_.keep_last(here && !step.side, stages_.result());
      complete(op, here, scale * stages_.result());
    });
  }

  StageSolver<Bound> stages_;
  KeptSlopes<Space> kept_;
  Memories<Space> memories_;
  typename Space::template Vectors<Scheme::most_slots> slots_;
  typename Space::template Vectors<1> fast_solve_state_;
  typename Space::template Vectors<Operation::most_powers> forcing_;
  Relaxation<Bound> relaxation_;
  HEMIOLA_ASIDE(Real, place_, 0.0);  ///< The index of each lane's operation.
  ErrorShares<Real> shares_;
  HEMIOLA_ASIDE(Real, fast_solve_start_, 0.0);
  HEMIOLA_ASIDE(Real, fast_solve_duration_, 0.0);
  HEMIOLA_ASIDE(Real, inverse_duration_, 0.0);  ///< 1 / duration
  PartCosts costs_;
  Bound& model_;
  const Scheme& scheme_;
  const Schedule* schedules_;
  const Operation* operations_;
  const SchemeTerm* terms_;
  Space space_;
  int rate_;
  Mask in_fast_solve_{false};
  Mask fast_solve_is_watched_{false};
  Mask fast_solve_is_needed_{false};
  Mask fast_solve_is_check_{false};
};

}  // namespace hemiola::detail
