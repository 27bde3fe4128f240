#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

namespace hemiola::detail {

/// Lets another thread follow a launch, and end it early. It must lie in memory that the workers can read.
struct Monitor {
  /// Where a member stood after a step.
  struct Milestone {
    double t;
    std::int64_t inner_steps;
  };

  /// Workers on the host add to this atomically, as their members end. They read the rest at every step, hence the
  /// cache line between. It is no alignment, for which nvcc has no placement new.
  std::int64_t finished = 0;
  char cache_line[64] = {};

  /// Once this is set, workers return, and leave the results incomplete.
  std::atomic<bool> is_cancelled{false};

  /// A launch on the host that has one worker calls this after each attempt, for its first lane. It may cancel.
  std::function<void(Milestone)> after_attempt;
  bool wants_every_attempt = false;  ///< Otherwise native code may make many between two calls.

  __attribute__((noinline, cold)) void pass(Milestone reached) const { after_attempt(reached); }

  void count_finished(std::int64_t members) { __atomic_fetch_add(&finished, members, __ATOMIC_RELAXED); }
  std::int64_t finished_so_far() const { return __atomic_load_n(&finished, __ATOMIC_RELAXED); }
};

}  // namespace hemiola::detail
