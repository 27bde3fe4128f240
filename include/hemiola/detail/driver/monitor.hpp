#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

namespace hemiola::detail {

/// Lets another thread follow a launch on the host, and end it early.
struct Monitor {
  /// Where a member stood after a step.
  struct Milestone {
    double t;
    std::int64_t inner_steps;
  };

  /// Workers add to this atomically, as their members end. They read the rest at every step, hence its own cache line.
  alignas(64) std::int64_t finished = 0;

  /// Once this is set, workers other than teams return, and leave the results incomplete.
  alignas(64) std::atomic<bool> is_cancelled{false};

  /// If this holds the start of a launch's only member, each step is added to it.
  std::vector<Milestone> milestones;

  __attribute__((noinline, cold)) void pass(Milestone reached) {
    if (reached.t != milestones.back().t) milestones.push_back(reached);
  }

  void count_finished(std::int64_t members) { __atomic_fetch_add(&finished, members, __ATOMIC_RELAXED); }
  std::int64_t finished_so_far() const { return __atomic_load_n(&finished, __ATOMIC_RELAXED); }
};

}  // namespace hemiola::detail
