#pragma once

// Where a loop over steps hands over to NativeRounds.

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/bound_model.hpp>
#include <hemiola/detail/plan/native_rounds.hpp>

namespace hemiola::detail {

/// What one round passes on to the next, besides the state of its loop.
template <class Real>
struct Round {
  Real t_next;
  Real h;
  MaskOf<Real> leaves;  ///< Any lane here makes it leave after its stages.
  Attempt<Real> attempt = {};
};

/// Whether a loop may have NativeRounds for this method.
template <class Bound, class Method, class Evaluator = typename Bound::Evaluator>
inline constexpr bool can_take_rounds = (has_native_rounds<Evaluator> && has_straight_stages<Method>);

/// Lets idle lanes wait until they have wasted as much as a refill costs, which is the same for any number of them. No
/// result depends on this.
struct RefillRule {
  int cost;
  int busy_at_first;  ///< The other lanes have found no member.
  int wasted = 0;

  HEMIOLA_INLINE bool is_due(int busy) {
    wasted += busy_at_first - busy;
    return busy == 0 || wasted > cost;
  }
};

enum class RoundsEnd {
  left_first,  ///< The round's attempt is at the step that it was given, and is to be concluded.
  left_later,  ///< Likewise, but at the step that the loop now proposes.
  paused       ///< There is nothing to conclude.
};

/// Goes through ordinary attempts in the `busy` lanes of a loop, until one is not ordinary or until `pauses()`.
template <class Bound, class AnyRound, class Pauses>
HEMIOLA_INLINE RoundsEnd take_rounds(const void* loop, Bound& model, AnyRound& round, MaskOf<typename Bound::Real> busy,
                                     const Pauses& pauses) {
  using Real = typename Bound::Real;
  constexpr int between_looks_at_monitor = 1024;
  const NativeRounds& native = model.evaluator.native_rounds();
  // A member that runs alone need not wait for idle packs.
  constexpr int lanes_in_pack = is_single_precision<Real> ? lanes<SinglePack> : lanes<Pack>;
  const std::uint64_t beyond_first = std::uint64_t{lane_bits(busy)} >> lanes_in_pack;
  const NativeRoutine routine = native.routines[beyond_first == 0 ? 0 : beyond_first >> lanes_in_pack == 0 ? 1 : 2];
  const void* const anchors[] = {loop, model.evaluator.parameters().data(), &round};
  round.leaves = MaskOf<Real>(native.are_watched || any(round.leaves));
  int rounds = 0;
  while (routine(anchors)) {
    model.fast_capacity += native.capacity_of_round;
    if (++rounds == between_looks_at_monitor || pauses()) return RoundsEnd::paused;
  }
  model.fast_capacity += native.capacity_of_stages;
  return rounds == 0 ? RoundsEnd::left_first : RoundsEnd::left_later;
}

}  // namespace hemiola::detail
