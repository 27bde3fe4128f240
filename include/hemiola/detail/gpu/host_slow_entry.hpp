#pragma once

// The body of the native kernel whose slow stages are on the host.

#include <hemiola/detail/gpu/warp_loop.hpp>
#include <hemiola/detail/host_slow/pausing_worker.hpp>

namespace hemiola::detail {

template <class Code>
using HostSlowArguments = Arguments<typename Code::Model, BatchWork<typename Code::Model>>;

template <class Code>
HEMIOLA_INLINE void resume_members(const HostSlowArguments<Code>& arguments) {
  using Worker = PausingWorker<typename Code::Model, typename Code::Family>;
  static_assert(sizeof(Worker) <= Code::bytes_of_paused_worker);
  const int slot = warp::number() * warp::threads + warp::thread();
  if (slot >= arguments.work.post.slots) return;
  const LaunchQueue queue{arguments.launch};
  Worker::resume(arguments.work, slot, arena_of_thread<Code>(arguments.launch), queue);
}

}  // namespace hemiola::detail
