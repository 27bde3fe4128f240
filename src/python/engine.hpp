#pragma once

// Kokkos must be called from the thread that started it, whereas Python may call from any. So one thread of its own
// runs all integrations, one after another, while each caller waits without the GIL and attends to signals.

#include <hemiola/detail/plan/monitor.hpp>

#include <exception>
#include <functional>

namespace hemiola::detail::python {

/// What a piece of work has of the Python thread that waits for it.
class Caller {
 public:
  Monitor monitor;

  /// Runs `request` on that thread, with the GIL. If it throws, or the work is cancelled, so does this.
  void call(const std::function<void()>& request);

 private:
  friend class Engine;

  const std::function<void(Caller&)>* work_ = nullptr;
  const std::function<void()>* request_ = nullptr;
  std::exception_ptr failure_;
  bool is_done_ = false;
};

/// Has the engine do `work`, which must not touch Python. Meanwhile this calls `watch` several times a second. An
/// exception from that, from a signal's handler or from a request cancels the work, and is passed on once it has ended.
void run_on_engine(const std::function<void(Caller&)>& work, const std::function<void(const Monitor&)>& watch);

/// Does `work` on the caller's own thread, without the GIL, which saves a short piece of work the cost of waking the
/// engine. It must call nothing of Kokkos that needs the engine's thread. The monitor attends to signals and `watch`
/// in a launch that runs on that thread too.
void run_beside_engine(const std::function<void(Monitor&)>& work, const std::function<void(const Monitor&)>& watch);

/// Cancels all work and finalises Kokkos.
void stop_engine();

}  // namespace hemiola::detail::python
