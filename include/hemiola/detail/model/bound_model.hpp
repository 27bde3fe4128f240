#pragma once

#include <hemiola/detail/model/evaluator.hpp>
#include <hemiola/detail/model/event_watch.hpp>
#include <hemiola/detail/plan/plan.hpp>
#include <hemiola/report.hpp>

namespace hemiola::detail {

/// Counters for each lane. Doubles count exactly, and need no second kind of mask.
template <class Real>
struct LaneCounters {
  Real steps = 0.0;
  Real rejected = 0.0;
  Real inner_steps = 0.0;
  Real slow_evaluations = 0.0;
  Real fast_evaluations = 0.0;
  Real jacobians = 0.0;
  Real factorizations = 0.0;

  HEMIOLA_INLINE void clear(MaskOf<Real> mask) {
    steps = where(mask, 0.0, steps);
    rejected = where(mask, 0.0, rejected);
    inner_steps = where(mask, 0.0, inner_steps);
    slow_evaluations = where(mask, 0.0, slow_evaluations);
    fast_evaluations = where(mask, 0.0, fast_evaluations);
    jacobians = where(mask, 0.0, jacobians);
    factorizations = where(mask, 0.0, factorizations);
  }

  HEMIOLA_INLINE Counters in_lane(int lane) const {
    const auto count = [lane](Real x) { return static_cast<std::int64_t>(get_lane(x, lane)); };
    return {
        count(steps),     count(rejected),      count(inner_steps), count(slow_evaluations), count(fast_evaluations),
        count(jacobians), count(factorizations)};
  }
};

/// The space of a thread that holds whole members of this model.
template <class Model, class Real>
using MemberSpaceFor = MemberSpace<Real, local_sizes<Model>.states>;

/// One worker's model in its space, with the record of what has been asked of it.
template <class Model, class SpaceType>
struct BoundModel {
  using Space = SpaceType;
  using Real = typename Space::Real;
  using Evaluator = typename EvaluatorFor<Model, Space>::Type;
  static constexpr Repertoire repertoire = repertoire_of<Evaluator>;
  static constexpr bool has_events = has<member::Events, Model> && repertoire.known_events != 0;
  static constexpr int event_capacity = local_sizes<Model>.events;

  KOKKOS_FUNCTION BoundModel(const Plan& plan, const Model& model, const Space& all_states, Arena& arena)
      : evaluator(model, all_states, arena),
        watch(plan.events, events_of(model), arena),
        tolerances(plan.tolerances),
        space(all_states) {}

  /// The leading states, on which a solver at this rate works.
  HEMIOLA_INLINE Space space_at(int rate) const { return space.leading(evaluator.states_at(rate)); }

  /// The error that is allowed in a state as large as a or b.
  HEMIOLA_INLINE Real tolerance(int state, Real a, Real b) const {
    return tolerances.atol[state] + tolerances.rtol[state] * max(abs(a), abs(b));
  }

  HEMIOLA_INLINE void count(Parts parts, MaskOf<Real> mask, int evaluations) {
    const Real added = where(mask, static_cast<double>(evaluations), 0.0);
    if ((parts & part::all_slow) != 0) counters.slow_evaluations += added;
    if ((parts & part::all_fast) != 0) {
      counters.fast_evaluations += added;
      fast_capacity += std::int64_t{evaluations} * lanes<Real>;
    }
  }

  /// y is the state at the end t of a step of the fastest rate.
  HEMIOLA_INLINE_LARGE void show_to_watch([[maybe_unused]] MaskOf<Real> mask, [[maybe_unused]] Real t,
                                          [[maybe_unused]] typename Space::Vector y) {
    if constexpr (has_events) {
      if (watch.count() == 0 || !often(mask && watch.awaits_any())) return;
      evaluator.evaluate_events(t, y, watch.values());
      watch.observe(mask, t);
    }
  }

  Evaluator evaluator;
  LaneCounters<Real> counters;
  EventWatch<Real, event_capacity, repertoire.known_events> watch;
  Real inner_budget = 0.0;         ///< The adaptive inner steps that each lane may still attempt.
  std::int64_t fast_capacity = 0;  ///< Fast evaluations in all lanes, busy or idle.
  Tolerances tolerances;
  Space space;
};

/// How a driver comes by its BoundModel. Usually it makes its own.
template <class Model, class Space>
struct Binding {
  using Bound = BoundModel<Model, Space>;
  using Held = Bound;

  HEMIOLA_INLINE static Held bind(const Plan& plan, const Model& model, const Space& all_states, Arena& arena) {
    return {plan, model, all_states, arena};
  }
};

/// A model that is bound already. A compiler keeps no object in registers that points into itself, as a driver does
/// whose parts refer to its own BoundModel.
template <class Bound>
struct Lent {
  Bound& bound;
  int parameters;
};

template <class BoundType, class Space>
struct Binding<Lent<BoundType>, Space> {
  using Bound = BoundType;
  using Held = Bound&;

  template <class... Anything>
  HEMIOLA_INLINE static Held bind(const Plan& /*plan*/, const Lent<Bound>& model, const Anything&... /*unused*/) {
    return model.bound;
  }
};

}  // namespace hemiola::detail
