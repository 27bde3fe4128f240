#pragma once

// Where a loop over steps hands over to NativeRounds. Its Round has a `step`, the `attempt` at that, and a mask
// `leaves`, by which a round can be made to leave after its stages.

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/bound_model.hpp>
#include <hemiola/detail/plan/native_rounds.hpp>

namespace hemiola::detail {

/// Returns whether the last round has left an attempt to conclude.
template <class Bound, class Round, class Pauses>
HEMIOLA_INLINE bool run_native_rounds(const void* loop, Bound& model, Round& round, Pauses pauses) {
  constexpr int between_looks_at_monitor = 1024;
  const NativeRounds& native = model.evaluator.native_rounds();
  const NativeRoutine routine = exceeds_first_pack(round.step.active) ? native.on_all_packs : native.on_first_pack;
  const void* const anchors[] = {loop, model.evaluator.parameters().data(), &round};
  round.leaves = MaskOf<typename Bound::Real>(native.are_watched);
  for (int rounds = 1; routine(anchors); ++rounds) {
    model.fast_capacity += native.capacity_of_round;
    if (rounds == between_looks_at_monitor || pauses(round.step.active, native)) return false;
  }
  model.fast_capacity += native.capacity_of_stages;
  return true;
}

/// Makes an attempt, and returns whether the loop is to conclude it. Native code goes on through ordinary attempts by
/// itself, until it leaves the round at a later one, or until `pauses(active lanes, native rounds)`.
template <class Bound, class Method, class Problem, class Round, class Vector, class Pauses>
HEMIOLA_INLINE bool attempt_round([[maybe_unused]] const void* loop, [[maybe_unused]] Bound& model, Method& method,
                                  const Problem& problem, Round& round, Vector y, Vector y_next,
                                  [[maybe_unused]] const Pauses& pauses) {
  if constexpr (has_native_rounds<typename Bound::Evaluator> && has_straight_stages<Method>) {
    if (model.evaluator.native_rounds().on_all_packs != nullptr) {
      method.prepare(problem, round.step, y, y_next);
      if (!run_native_rounds(loop, model, round, pauses)) return false;
      method.check(problem, round.step, y, round.attempt);
      return true;
    }
  }
  round.attempt = method.step(problem, round.step, y, y_next);
  return true;
}

/// Pauses once lanes without a member have wasted as much as it costs to fill them, however many they are. No result
/// depends on this.
struct PausesToRefill {
  int busy_at_first;  ///< The other lanes have found no member.
  int wasted = 0;

  template <class Mask>
  HEMIOLA_INLINE bool operator()(Mask active, const NativeRounds& native) {
    const int idle = busy_at_first - count(active);
    wasted += idle;
    return idle == busy_at_first || wasted > native.cost_of_refill;
  }
};

}  // namespace hemiola::detail
