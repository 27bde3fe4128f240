#pragma once

#include <hemiola/kernels/platform/either_side.hpp>
#include <hemiola/kernels/platform/native_routine.hpp>

#include <cstdint>

namespace hemiola::detail {

/// The loop of a single-rate method as native code. A *round* takes the stages of one attempt. Then, unless it leaves
/// by a guard, it concludes that attempt and proposes the next, to the same bits as the compiled loop.
struct NativeRounds {
  static constexpr int widths = 3;

  /// For the first 1, 2 and 4 packs of each number. Their anchors are the loop's object, the parameters, and its Round.
  NativeRoutine routines[widths] = {};

  /// What the stages, and what a whole round, add to BoundModel::fast_capacity.
  std::int64_t capacity_of_stages = 0;
  std::int64_t capacity_of_round = 0;

  int cost_of_refill = 0;    ///< In rounds of one lane.
  bool are_watched = false;  ///< Someone wants to see every step, so each round leaves after its stages.

  HEMIOLA_CONSTEXPR bool exist() const { return routines[0] != nullptr; }
};

}  // namespace hemiola::detail
