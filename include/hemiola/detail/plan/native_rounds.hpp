#pragma once

#include <hemiola/kernels/platform/native_routine.hpp>

#include <cstdint>

namespace hemiola::detail {

/// The loop of a single-rate method as native code. A *round* takes the stages of one attempt. Then, unless it leaves
/// by a guard, it concludes that attempt and proposes the next, to the same bits as the compiled loop.
struct NativeRounds {
  /// Their anchors are the loop's object, the parameters, and its Round.
  NativeRoutine on_first_pack = nullptr;
  NativeRoutine on_all_packs = nullptr;

  /// What the stages, and what a whole round, add to BoundModel::fast_capacity.
  std::int64_t capacity_of_stages = 0;
  std::int64_t capacity_of_round = 0;

  int cost_of_refill = 0;    ///< In rounds of one lane.
  bool are_watched = false;  ///< Someone wants to see every step, so each round leaves after its stages.
};

}  // namespace hemiola::detail
