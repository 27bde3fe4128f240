#pragma once

#include <hemiola/kernels/platform/gpu.hpp>

#include <cstring>

namespace hemiola::detail {

/// Copies between pinned memory and a device, while that goes on with its kernels. Kokkos would need a second instance
/// of the space for this, which brings megabytes of its own. On the host it copies at once.
template <class ExecutionSpace, bool = runs_on_host<ExecutionSpace>>
struct Courier {
  static void copy(void* to, const void* from, std::size_t bytes) { std::memcpy(to, from, bytes); }
  static void wait() {}
};

#ifdef HEMIOLA_GPU

template <class ExecutionSpace>
class Courier<ExecutionSpace, false> {
 public:
  Courier() { check(HEMIOLA_GPU(StreamCreateWithFlags)(&stream_, HEMIOLA_GPU(StreamNonBlocking))); }
  ~Courier() {
    static_cast<void>(HEMIOLA_GPU(StreamSynchronize)(stream_));
    static_cast<void>(HEMIOLA_GPU(StreamDestroy)(stream_));
  }
  Courier(const Courier&) = delete;
  Courier& operator=(const Courier&) = delete;
  Courier(Courier&&) = delete;
  Courier& operator=(Courier&&) = delete;

  void copy(void* to, const void* from, std::size_t bytes) const {
    check(HEMIOLA_GPU(MemcpyAsync)(to, from, bytes, HEMIOLA_GPU(MemcpyDefault), stream_));
  }
  void wait() const { check(HEMIOLA_GPU(StreamSynchronize)(stream_)); }

 private:
  static void check(HEMIOLA_GPU(Error_t) error) {
    if (error == HEMIOLA_GPU(Success)) return;
    throw std::runtime_error(std::string("the GPU could not copy: ") + HEMIOLA_GPU(GetErrorString)(error));
  }

  HEMIOLA_GPU(Stream_t) stream_{};
};

#endif

}  // namespace hemiola::detail
