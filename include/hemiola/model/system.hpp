#pragma once

#include <hemiola/model/evaluator.hpp>
#include <hemiola/model/event_watch.hpp>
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

  HEMIOLA_INLINE void clear(MaskOf<Real> mask) {
    steps = where(mask, 0.0, steps);
    rejected = where(mask, 0.0, rejected);
    inner_steps = where(mask, 0.0, inner_steps);
    slow_evaluations = where(mask, 0.0, slow_evaluations);
    fast_evaluations = where(mask, 0.0, fast_evaluations);
  }

  HEMIOLA_INLINE Counters in_lane(int lane) const {
    const auto count = [lane](Real x) { return static_cast<std::int64_t>(get_lane(x, lane)); };
    return {count(steps), count(rejected), count(inner_steps), count(slow_evaluations), count(fast_evaluations)};
  }
};

/// One worker's model in its space, with the record of what has been asked of it.
template <class Model, class Number>
struct System {
  static_assert(has_sizes<Model>, "A model needs the integer members `states` and `parameters`, which give its sizes");

  using Real = Number;
  using Space = MemberSpace<Real, local_size<Model>>;
  using Evaluator = typename EvaluatorFor<Model, Space>::Type;

  KOKKOS_FUNCTION System(const Model& model, Arena& arena) : space(model.states), evaluator(model, space, arena) {}

  template <Part part>
  HEMIOLA_INLINE void count(MaskOf<Real> mask, int evaluations) {
    const Real added = where(mask, static_cast<double>(evaluations), 0.0);
    if constexpr (part != Part::fast) counters.slow_evaluations += added;
    if constexpr (part != Part::slow) {
      counters.fast_evaluations += added;
      fast_capacity += std::int64_t{evaluations} * lanes<Real>;
    }
  }

  Space space;
  Evaluator evaluator;
  LaneCounters<Real> counters;
  EventWatch<Real> watch;
  Real inner_budget = 0.0;         ///< The adaptive inner steps that each lane may still attempt.
  std::int64_t fast_capacity = 0;  ///< Fast evaluations in all lanes, busy or idle.
};

}  // namespace hemiola::detail
