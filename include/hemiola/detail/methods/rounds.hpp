#pragma once

// Where a loop over steps hands over to NativeRounds. Its Round has a `step`, the `attempt` at that, and a mask
// `leaves`, by which a round can be made to leave after its stages.

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/bound_model.hpp>
#include <hemiola/detail/plan/native_rounds.hpp>

namespace hemiola::detail {

template <class Bound, class Round>
HEMIOLA_INLINE void run_native_rounds(const void* loop, Bound& model, Round& round) {
  using Mask = MaskOf<typename Bound::Real>;
  constexpr int between_looks_at_monitor = 1024;
  const NativeRounds& native = model.evaluator.native_rounds();
  const NativeRoutine routine = exceeds_first_pack(round.step.active) ? native.on_all_packs : native.on_first_pack;
  const void* const anchors[] = {loop, model.evaluator.parameters().data(), &round};
  round.leaves = Mask(native.are_watched);
  int rounds = 0;
  while (routine(anchors)) {
    if (++rounds == between_looks_at_monitor) round.leaves = Mask(true);
  }
  model.fast_capacity += rounds * native.capacity_of_round + native.capacity_of_stages;
}

/// Makes the attempt that the loop is to conclude. Native code may first have gone through many ordinary ones, and
/// then leaves the round at a later step.
template <class Bound, class Method, class Problem, class Round, class Vector>
HEMIOLA_INLINE void attempt_round([[maybe_unused]] const void* loop, [[maybe_unused]] Bound& model, Method& method,
                                  const Problem& problem, Round& round, Vector y, Vector y_next) {
  if constexpr (has_native_rounds<typename Bound::Evaluator> && has_straight_stages<Method>) {
    if (model.evaluator.native_rounds().on_all_packs != nullptr) {
      method.prepare(problem, round.step, y, y_next);
      run_native_rounds(loop, model, round);
      return method.check(problem, round.step, y, round.attempt);
    }
  }
  round.attempt = method.step(problem, round.step, y, y_next);
}

}  // namespace hemiola::detail
