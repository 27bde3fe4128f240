#pragma once

#include <hemiola/methods/kept_slopes.hpp>
#include <hemiola/methods/newton.hpp>

namespace hemiola::detail {

/// Carries out the operations of a Scheme, except that it only sets up each flow, for an inner solver to do.
///
/// Each lane has its own place in the scheme. Lanes that stand at different operations of one kind share one evaluation
/// of the model, or one Newton iteration.
template <class Bound>
class SchemeRunner {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = ForcedProblem<Bound>;

  /// The lanes that have come to a flow, and those among them whose Operation has each flag.
  struct Flows {
    Mask started{false};
    Mask is_repeated{false};
    Mask repeats{false};
  };

  KOKKOS_FUNCTION SchemeRunner(const Plan& plan, int rate, Bound& model, Arena& arena)
      : newton_(plan.schemes[rate].implicit_parts, rate, model, arena),
        kept_(model.space_at(rate), arena, plan.schemes[rate].past_slopes),
        slots_(model.space_at(rate), arena, plan.schemes[rate].slots),
        work_(model.space_at(rate), arena),
        forcing_(model.space_at(rate + 1), arena, plan.schemes[rate].powers),
        scheme_(plan.schemes[rate]),
        operations_(plan.operations),
        terms_(plan.terms),
        space_(model.space_at(rate)),
        fast_space_(model.space_at(rate + 1)),
        rate_(rate) {}

  HEMIOLA_INLINE Newton<Bound>& newton() { return newton_; }
  HEMIOLA_INLINE KeptSlopes<Space>& kept_slopes() { return kept_; }

  HEMIOLA_INLINE void begin(Mask mask, ConstVector y) {
    space_.assign_where(mask, slots_[0], y);
    const Real entry =
        where(kept_.holds_past(), static_cast<double>(scheme_.entry), static_cast<double>(scheme_.start_up));
    place_ = where(mask, entry, place_);
    in_flow_ = in_flow_ && !mask;
  }

  /// Takes these lanes, which have begun or whose flow has been solved, to their next flow or to the end. A member
  /// that must wait for the host stops short of that.
  HEMIOLA_OUTLINED Flows run(const Problem& problem, const Step<Real>& step, Mask ready, Vector y_next,
                             Attempt<Real>& attempt) {
    for_each_operation(ready && in_flow_, [&](const Operation& op, Mask here) { complete(op, here, flow_state()); });
    in_flow_ = in_flow_ && !ready;

    Flows flows;
    for (;;) {
      attempt.end(ready && !attempt.status.ok());
      ready = ready && attempt.under_way && !in_flow_;
      if (!any(ready)) return flows;

      // Taking the earliest place first lets lanes that lag join those ahead.
      const double place = least(ready, place_);
      const Operation& op = operations_[static_cast<int>(place)];
      const Mask here = ready && place_ == place;
      if (const Mask spared = here && !needs(op, step); any(spared)) {
        pass_over(op, spared, step);
        continue;
      }
      switch (op.kind) {
        case Kind::sum: complete(op, here, value(op.argument)); break;
        case Kind::flow: start_flow(op, here, step, flows); break;
        case Kind::past_slopes: interpolate(op, here, step); break;
        case Kind::finish: finish(problem, op, here, step, y_next, attempt); break;
        default:
          if constexpr (defers_slow_part<typename Bound::Evaluator>) {
            if (problem.evaluator().awaits(step.t + op.c * step.h, value(op.argument))) return flows;
          }
          call_model(problem.only(op.parts), op, ready, step, attempt.status);
      }
    }
  }

  /// The lanes whose flow leads to the result, and those whose flow does more than estimate the error.
  HEMIOLA_INLINE Mask flow_is_watched() const { return flow_is_watched_; }
  HEMIOLA_INLINE Mask in_needed_flow() const { return in_flow_ && flow_is_needed_; }

  HEMIOLA_INLINE Real flow_duration() const { return flow_duration_; }

  /// The inner solver works on its leading states, in place.
  HEMIOLA_INLINE Vector flow_state() { return work_[0]; }

  HEMIOLA_INLINE Problem flow_problem(const Problem& problem, Real tightening) {
    return problem.faster(rate_ + 1, flow_start_, {forcing_[0], scheme_.powers, flow_rate_}, tightening);
  }

 private:
  using Kind = Operation::Kind;

  HEMIOLA_INLINE auto value(SchemeSum sum) { return slots_.pick(terms_ + sum.first, sum.count); }
  HEMIOLA_INLINE Vector argument() { return work_[1]; }
  HEMIOLA_INLINE Vector second() { return work_[2]; }
  HEMIOLA_INLINE Vector result() { return work_[3]; }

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
    space_.assign_where(mask, slots_[op.target], outcome);
    advance(mask);
  }

  HEMIOLA_INLINE Mask needs(const Operation& op, const Step<Real>& step) const {
    return op.only_estimates ? step.estimated : op.is_first_slope ? !kept_.holds_first() : Mask(true);
  }

  HEMIOLA_INLINE void pass_over(const Operation& op, Mask mask, const Step<Real>& step) {
    if (op.only_estimates) return advance(mask);
    complete(op, mask, step.h * kept_.first());
  }

  /// States beyond the inner solver's feel the forcing alone, so they go straight to their ends.
  HEMIOLA_INLINE void start_flow(const Operation& op, Mask mask, const Step<Real>& step, Flows& flows) {
    flow_start_ = where(mask, step.t + op.c * step.h, flow_start_);
    flow_duration_ = where(mask, op.factor * step.h, flow_duration_);
    flow_rate_ = 1.0 / flow_duration_;
    if (fast_space_.size() < space_.size()) space_.assign_where(mask, flow_state(), value(op.second));
    fast_space_.assign_where(mask, flow_state(), value(op.argument));
    for (int k = 0; k < scheme_.powers; ++k)
      fast_space_.assign_where(mask, forcing_[k], flow_rate_ * value(op.list[k]));

    in_flow_ = in_flow_ || mask;
    flow_is_watched_ = op.is_watched ? flow_is_watched_ || mask : flow_is_watched_ && !mask;
    flow_is_needed_ = op.only_estimates ? flow_is_needed_ && !mask : flow_is_needed_ || mask;
    flows.started = flows.started || mask;
    if (op.is_repeated) flows.is_repeated = flows.is_repeated || mask;
    if (op.repeats) flows.repeats = flows.repeats || mask;
  }

  HEMIOLA_INLINE void interpolate(const Operation& op, Mask mask, const Step<Real>& step) {
    space_.assign(argument(), value(op.argument));
    kept_.interpolate(mask, op, step.h, argument(), slots_[op.target]);
    advance(mask);
  }

  HEMIOLA_INLINE void finish(const Problem& problem, const Operation& op, Mask mask, const Step<Real>& step,
                             Vector y_next, Attempt<Real>& attempt) {
    space_.assign_where(mask, y_next, value(op.argument));
    const Mask estimated = mask && step.estimated;
    for (int k = 0; k < op.count && any(estimated); ++k) {
      const Real error = problem.norm(value(op.list[k]), slots_[0], y_next);
      attempt.status.raise(estimated && !(error <= infinity), Status::not_finite);
      attempt.error = where(estimated, max(error, attempt.error), attempt.error);
    }
    attempt.end(mask);
  }

  /// Does `lead`, and every operation like it at which a ready lane stands.
  HEMIOLA_INLINE void call_model(const Problem& problem, const Operation& lead, Mask ready, const Step<Real>& step,
                                 LaneStatus<Real>& status) {
    const bool has_second = lead.kind == Kind::implicit || lead.kind == Kind::derivative;
    Mask mask(false);
    Real c = 0.0;
    Real factor = 1.0;
    for_each_operation(ready, [&](const Operation& op, Mask lanes_here) {
      if (op.kind != lead.kind || op.parts != lead.parts) return;
      const Mask here = lanes_here && needs(op, step);
      space_.assign_where(here, argument(), value(op.argument));
      if (has_second) space_.assign_where(here, second(), value(op.second));
      c = where(here, op.c, c);
      factor = where(here, op.factor, factor);
      mask = mask || here;
    });

    const Real scale = compute(problem, lead.kind, mask, step, step.t + c * step.h, factor, status);

    for_each_operation(mask, [&](const Operation& op, Mask here) {
      if (op.is_first_slope) kept_.keep_first(here, result());
      if (op.is_last_slope) kept_.keep_last(here, result());
      complete(op, here, scale * result());
    });
  }

  /// Fills `result`, and returns what it is still to be multiplied by.
  HEMIOLA_INLINE Real compute(const Problem& problem, Kind kind, Mask mask, const Step<Real>& step, Real t, Real factor,
                              LaneStatus<Real>& status) {
    const Real h = step.h;
    switch (kind) {
      case Kind::implicit:
        // The slope comes from the equation, since evaluating a stiff f would magnify the iteration's error.
        newton_.solve(problem, mask, {t, factor * h, argument(), step.estimated}, second(), status);
        space_.assign(result(), second() - argument());
        return 1.0 / factor;
      case Kind::linearize:
        space_.assign(result(), newton_.linearize(problem, mask, t, argument(), factor * h, status));
        return h * h;
      case Kind::linear:
        space_.assign(result(), argument());
        newton_.solve_linear(result());
        return 1.0;
      case Kind::derivative: problem.differentiate(t, argument(), factor * h, second(), result()); break;
      default: problem.evaluate(t, argument(), result());
    }
    problem.count(mask, 1);
    return h;
  }

  Newton<Bound> newton_;
  KeptSlopes<Space> kept_;
  typename Space::template Vectors<Scheme::most_slots> slots_;
  typename Space::template Vectors<4> work_;
  typename Space::template Vectors<Operation::most_powers> forcing_;
  Real place_ = 0.0;  ///< The index of each lane's operation.
  Real flow_start_ = 0.0;
  Real flow_duration_ = 0.0;
  Real flow_rate_ = 0.0;  ///< 1 / duration
  const Scheme& scheme_;
  const Operation* operations_;
  const SchemeTerm* terms_;
  Space space_;
  Space fast_space_;
  int rate_;
  Mask in_flow_{false};
  Mask flow_is_watched_{false};
  Mask flow_is_needed_{false};
};

}  // namespace hemiola::detail
