#pragma once

#include <hemiola/detail/control/attempt.hpp>

namespace hemiola::detail {

/// Tracks in which lanes a method still holds the slope at (t, y): after a rejection, or from the end of the step
/// before.
template <class Space>
class FirstSlope {
 public:
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;

  HEMIOLA_INLINE void forget(Mask mask) { stale_ = stale_ || mask; }

  /// The other lanes keep their slope. Recomputing it could change its last bit, at a neighbour's request.
  template <class Problem>
  HEMIOLA_INLINE void refresh(const Space& space, const Problem& problem, Mask mask, typename Space::Real t,
                              typename Space::ConstVector y, Vector slope, Vector scratch, bool is_usual = false) {
    const Mask missing = stale_ && mask;
    if (!(is_usual ? often(missing) : any(missing))) return;
    problem.evaluate(t, y, scratch);
    problem.count(missing, 1);
    space.move_where(missing, slope, scratch);
    stale_ = stale_ && !missing;
  }

 private:
  Mask stale_{true};
};

}  // namespace hemiola::detail
