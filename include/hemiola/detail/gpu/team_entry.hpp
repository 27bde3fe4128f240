#pragma once

// The body of the native kernel that gives each reactor a warp.

#include <hemiola/detail/gpu/ensemble_entry.hpp>

namespace hemiola::detail {

class WarpTeam {
 public:
  static constexpr bool is_team = true;

  HEMIOLA_INLINE explicit WarpTeam(Arena& shared) : shared_(&shared) {}

  HEMIOLA_INLINE static int rank() { return warp::thread(); }
  HEMIOLA_INLINE static constexpr int size() { return warp::threads; }
  HEMIOLA_INLINE static bool leads() { return rank() == 0; }
  HEMIOLA_INLINE static void barrier() { warp::barrier(); }
  HEMIOLA_INLINE Arena& shared(Arena& /*own*/) const { return *shared_; }

  /// Every thread adds the same pairs, and so gets the same sum. Like a Kokkos team's, it is a barrier too.
  HEMIOLA_INLINE static double total(double share) {
    barrier();
    for (int distance = 1; distance < size(); distance *= 2) share += warp::value_of(rank() ^ distance, share);
    return share;
  }

 private:
  Arena* shared_;
};

/// The leader draws for its team.
struct WarpQueue {
  LaunchQueue queue;

  HEMIOLA_INLINE std::int64_t take() const {
    return static_cast<std::int64_t>(warp::value_of(0, WarpTeam::leads() ? static_cast<double>(queue.take()) : 0.0));
  }
};

/// Code::bytes_on_chip is 0 if the team's vectors do not fit there.
template <class Code>
HEMIOLA_INLINE void integrate_in_teams(const EnsembleArguments<Code>& arguments) {
  using Space = MemberSpace<double, 0, WarpTeam>;
  const Launch& launch = arguments.launch;
  char* const block = launch.workspace + warp::number() * launch.bytes_of_warp;
  HEMIOLA_ON_CHIP double on_chip[Code::bytes_on_chip / sizeof(double) + 1];
  Arena shared(Code::bytes_on_chip > 0 ? reinterpret_cast<char*>(on_chip) : block,
               Code::bytes_on_chip > 0 ? Code::bytes_on_chip : launch.bytes_together, 1, 0);
  Arena own(block + launch.bytes_together, Code::bytes_of_thread, warp::threads, warp::thread());
  Driver<typename Code::Family, typename Code::Model, Space, ArraysFor<Code>> driver(
      *launch.plan, arguments.model, Space(arguments.model.states, WarpTeam(shared)), arguments.work, own);
  if (shared.overdrawn() || own.overdrawn()) abort_kernel();

  struct Watcher {
    Cancellation cancellation;
    HEMIOLA_INLINE bool lets_go_on(const decltype(driver)& /*driver*/) { return !cancellation.has_come(); }
  };
  const WarpQueue queue{{launch}};
  work_through(queue, driver, Watcher{Cancellation(launch)});
}

}  // namespace hemiola::detail
