#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// Keeps the lanes of a driver filled from a queue. A driver has load(lane, member), start(lanes), running(), attempt()
/// and store(lane, member).
template <class Real>
class LaneFiller {
 public:
  using Mask = MaskOf<Real>;

  HEMIOLA_INLINE bool is_done() const { return queue_is_empty_ && !any(occupied_); }

  HEMIOLA_INLINE std::int64_t occupant(int lane) const { return occupant_[lane]; }

  /// Stores the members that have ended, and starts others in their lanes.
  template <class AnyDriver, class AnyQueue>
  HEMIOLA_INLINE void refill(AnyDriver& driver, AnyQueue& queue) {
    if (!any((occupied_ || Mask(!queue_is_empty_)) && !driver.running())) return;
    Mask loaded(false);
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      if (get_lane(driver.running(), lane)) continue;
      if (get_lane(occupied_, lane)) driver.store(lane, occupant_[lane]);
      occupant_[lane] = queue_is_empty_ ? -1 : queue.take();
      queue_is_empty_ = occupant_[lane] < 0;
      if (!queue_is_empty_) driver.load(lane, occupant_[lane]);
      set_lane(loaded, lane, !queue_is_empty_);
    }
    occupied_ = driver.running() || loaded;
    if (any(loaded)) driver.start(loaded);
  }

 private:
  std::int64_t occupant_[lanes<Real>] = {};
  Mask occupied_{false};
  bool queue_is_empty_ = false;
};

struct Unwatched {
  template <class AnyDriver>
  HEMIOLA_INLINE bool lets_go_on(const AnyDriver& /*driver*/) const {
    return true;
  }
};

/// Works until no member is left. It is one flat loop, so that the threads of a warp meet again at every attempt.
template <class AnyDriver, class AnyQueue, class Watcher = Unwatched>
HEMIOLA_INLINE void work_through(AnyQueue& queue, AnyDriver& driver, Watcher watcher = {}) {
  LaneFiller<typename AnyDriver::Real> filler;
  while (!filler.is_done()) {
    filler.refill(driver, queue);
    if (!any(driver.running())) continue;
    driver.attempt();
    if (!watcher.lets_go_on(driver)) return;
  }
}

}  // namespace hemiola::detail
