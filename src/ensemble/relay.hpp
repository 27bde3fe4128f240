#pragma once

#include <hemiola/detail/driver/kernel.hpp>
#include <hemiola/kernels/platform/gpu.hpp>

#include <future>
#include <memory>

namespace hemiola::detail {

/// A monitor that workers with their own memory can read. A thread passes the caller's cancellation on to it, and its
/// count of members back.
class Relay {
 public:
  Relay(Monitor& callers, std::int64_t members, Kernel::Memory place)
      : callers_(callers), members_(members), own_(make_monitor(place)) {
    passing_ = std::async(std::launch::async, [this, ended = has_ended_.get_future()] {
      do {
        if (callers_.is_cancelled) own_->is_cancelled = true;
        count_up_to(own_->finished_so_far());
      } while (ended.wait_for(std::chrono::milliseconds(20)) == std::future_status::timeout);
    });
  }

  /// A GPU does not count its members as they end.
  ~Relay() {
    has_ended_.set_value();
    passing_.wait();
    if (!own_->is_cancelled) count_up_to(members_);
  }

  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;
  Relay(Relay&&) = delete;
  Relay& operator=(Relay&&) = delete;

  Monitor* monitor() const { return own_.get(); }

 private:
  /// A running kernel must see what the host writes, which Kokkos' pinned memory does not promise on AMD's GPUs.
  static std::shared_ptr<Monitor> make_monitor([[maybe_unused]] Kernel::Memory place) {
#ifdef HEMIOLA_GPU
    if (place == Kernel::Memory::device) {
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
    callers_.count_finished(members - counted_);
    counted_ = members;
  }

  Monitor& callers_;
  std::int64_t members_;
  std::shared_ptr<Monitor> own_;
  std::int64_t counted_ = 0;
  std::promise<void> has_ended_;
  std::future<void> passing_;
};

}  // namespace hemiola::detail
