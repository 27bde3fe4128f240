#pragma once

#include <hemiola/kernels/gpu.hpp>

#include "backends/backends.hpp"

#include <future>
#include <memory>

namespace hemiola::detail {

/// Gives a launch a monitor that its workers can read. With `separate` that is one of its own, to which a thread passes
/// on the cancellation. A GPU needs this, and on the host it tests what a GPU does.
template <class ExecutionSpace>
class Relay {
 public:
  Relay(const Launch& launch, bool separate) : launch_(launch) {
    if (!separate || launch.monitor == nullptr) return;
    own_ = make_monitor();
    passing_ = std::async(std::launch::async, [this, ended = has_ended_.get_future()] {
      do {
        if (launch_.monitor->is_cancelled) own_->is_cancelled = true;
        count_up_to(own_->finished_so_far());
      } while (ended.wait_for(std::chrono::milliseconds(20)) == std::future_status::timeout);
    });
  }

  /// A GPU does not count its members as they end.
  ~Relay() {
    if (!own_) return;
    has_ended_.set_value();
    passing_.wait();
    if (!own_->is_cancelled) count_up_to(launch_.ensemble.size());
  }

  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;
  Relay(Relay&&) = delete;
  Relay& operator=(Relay&&) = delete;

  Monitor* monitor() const { return own_ ? own_.get() : launch_.monitor; }

 private:
  /// A running kernel must see what the host writes, which Kokkos' pinned memory does not promise on AMD's GPUs.
  static std::shared_ptr<Monitor> make_monitor() {
#ifdef HEMIOLA_GPU
    if constexpr (!runs_on_host<ExecutionSpace>) {
      void* memory = nullptr;
#ifdef KOKKOS_ENABLE_CUDA
      if (cudaHostAlloc(&memory, sizeof(Monitor), cudaHostAllocMapped) != cudaSuccess) throw std::bad_alloc();
      const auto release = cudaFreeHost;
#else
      if (hipHostMalloc(&memory, sizeof(Monitor), hipHostMallocCoherent) != hipSuccess) throw std::bad_alloc();
      const auto release = hipHostFree;
#endif
      return {new (memory) Monitor(), [release](Monitor* monitor) {
                monitor->~Monitor();
                static_cast<void>(release(monitor));
              }};
    }
#endif
    return std::make_shared<Monitor>();
  }

  void count_up_to(std::int64_t members) {
    launch_.monitor->count_finished(members - counted_);
    counted_ = members;
  }

  const Launch& launch_;
  std::shared_ptr<Monitor> own_;
  std::int64_t counted_ = 0;
  std::promise<void> has_ended_;
  std::future<void> passing_;
};

}  // namespace hemiola::detail
