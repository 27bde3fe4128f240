#pragma once

#include <hemiola/kernels/platform/either_side.hpp>

namespace hemiola::detail {

/// A set of the terms whose sum is a model's right-hand side.
using Parts = unsigned;

namespace part {
inline constexpr Parts slow_implicit = 1U;
inline constexpr Parts slow = 2U;
inline constexpr Parts fast = 4U;
inline constexpr Parts faster = 8U;
inline constexpr Parts fastest = 16U;
inline constexpr Parts all_slow = slow_implicit | slow;
inline constexpr Parts all_fast = fast | faster | fastest;
inline constexpr Parts all = all_slow | all_fast;
}  // namespace part

/// Rates count from 0, the slowest.
inline constexpr int most_rates = 4;

/// The part that sets a rate's pace, and all the parts that a solver at that rate answers for.
HEMIOLA_CONSTEXPR Parts part_at(int rate) { return part::slow << static_cast<unsigned>(rate); }
HEMIOLA_CONSTEXPR Parts parts_from(int rate) { return rate == 0 ? part::all : part::all & ~(part_at(rate) - 1); }

/// The rates of the slowest and the fastest of some parts.
HEMIOLA_CONSTEXPR int slowest_rate(Parts parts) {
  int rate = 0;
  while (rate + 1 < most_rates && (parts & ~parts_from(rate + 1)) == 0) ++rate;
  return rate;
}
HEMIOLA_CONSTEXPR int fastest_rate(Parts parts) {
  int rate = most_rates - 1;
  while (rate > 0 && (parts & part_at(rate)) == 0) --rate;
  return rate;
}

/// What planning needs to know of a model.
struct ModelTraits {
  int states = 0;
  int parameters = 0;
  int events = 0;
  Parts parts = part::slow | part::fast;
  double slow_cost[most_rates - 1] = {1, 1, 1};  ///< What each rate's own part costs to evaluate, over all faster ones.
  bool is_mass_action = false;  ///< Its terms are products of a few states, as in kinetics, so it has no fronts.
};

}  // namespace hemiola::detail
