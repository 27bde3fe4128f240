#pragma once

// How the threads of a warp, each with a driver of its own, work through a queue of members.

#include <hemiola/detail/driver/lane_filler.hpp>
#include <hemiola/detail/gpu/arguments.hpp>
#include <hemiola/kernels/platform/warp.hpp>

namespace hemiola::detail {

struct LaunchQueue {
  const Launch& launch;

  /// The next member, or -1.
  HEMIOLA_INLINE std::int64_t take() const {
    const std::int64_t member = fetch_add(launch.drawn, 1);
    return member < launch.members ? member : -1;
  }
};

/// The flag lies across the bus, so a warp looks at it only once in 2^26 cycles, or some twenty times a second.
class Cancellation {
 public:
  HEMIOLA_INLINE explicit Cancellation(const Launch& launch) : launch_(launch) {}

  /// All threads of the warp ask together, and get the same answer.
  HEMIOLA_INLINE bool has_come() {
    const int before = period_;
    period_ = period();
    return warp::count(period_ != before && launch_.is_cancelled != nullptr && *launch_.is_cancelled) > 0;
  }

 private:
  HEMIOLA_INLINE static int period() { return static_cast<int>(cycles() >> 26); }

  const Launch& launch_;
  int period_ = period();
};

/// A thread's share of the workspace, in which the warp's numbers interleave.
template <class Code>
HEMIOLA_INLINE Arena arena_of_thread(const Launch& launch) {
  char* const block = launch.workspace + warp::number() * launch.bytes_of_warp;
#ifdef __CUDA_ARCH__
  __builtin_assume(__isGlobal(block));
  __builtin_assume(block != nullptr);
#endif
  return {block, Code::bytes_of_thread, warp::threads, warp::thread()};
}

/// A vector of a thread's arena, with a stride that the compiler knows. In registers it knows that anyway.
template <class Real>
HEMIOLA_INLINE Vector<Real> in_arena(Vector<Real> x) {
  return states_in_registers != 0 ? x : Vector<Real>(x.data(), warp::threads);
}

/// While some threads take a new member, the others wait. Where that costs as much as an attempt, the threads that
/// have finished wait too, until it is worth it. The inner loop is then the steps alone.
template <bool AreStepsCheap, class AnyDriver>
HEMIOLA_INLINE void work_in_warp(const Launch& launch, AnyDriver& driver) {
  constexpr int between_looks_at_flag = 1024;
  const LaunchQueue queue{launch};
  LaneFiller<typename AnyDriver::Real> filler;
  Cancellation cancellation(launch);
  do {
    filler.refill(driver, queue);
    if constexpr (!AreStepsCheap) {
      if (driver.running()) driver.attempt();
    } else {
      // It runs out once the idle threads have wasted an attempt of the whole warp, or when it is time to see the flag.
      constexpr int price_of_idling = between_looks_at_flag / warp::threads;
      int patience = between_looks_at_flag;
      const int spent_if_all_idle = 1 + price_of_idling * warp::count(driver.running());
      while (driver.running() && patience > 0) {
        driver.attempt();
        patience -= spent_if_all_idle - price_of_idling * warp::threads_here();
      }
    }
  } while (warp::count(!filler.is_done()) > 0 && !cancellation.has_come());
}

}  // namespace hemiola::detail
