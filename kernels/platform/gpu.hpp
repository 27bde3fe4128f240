#pragma once

// What a launch needs of the GPU's own runtime, since Kokkos does not offer it. Each function takes a host space too.

#include <hemiola/kernels/platform/portability.hpp>

#include <limits>
#include <stdexcept>
#include <string>

/// A name that CUDA and HIP share but for its prefix.
#if defined(KOKKOS_ENABLE_CUDA)
#define HEMIOLA_GPU(name) cuda##name
#elif defined(KOKKOS_ENABLE_HIP)
#define HEMIOLA_GPU(name) hip##name
#endif

namespace hemiola::detail {

/// How many threads work at once. A worker has 128 to 256 registers, so a GPU's multiprocessor holds 512 of them at
/// most, and not the 2048 that Kokkos counts.
template <class ExecutionSpace>
int resident_threads(const ExecutionSpace& space) {
  [[maybe_unused]] constexpr int per_multiprocessor = 512;
  int threads = space.concurrency();
#if defined(KOKKOS_ENABLE_CUDA)
  if constexpr (!runs_on_host<ExecutionSpace>)
    threads = space.cuda_device_prop().multiProcessorCount * per_multiprocessor;
#elif defined(KOKKOS_ENABLE_HIP)
  if constexpr (!runs_on_host<ExecutionSpace>)
    threads = space.hip_device_prop().multiProcessorCount * per_multiprocessor;
#endif
  return threads;
}

/// On the host it is null.
template <class ExecutionSpace>
void* stream_of([[maybe_unused]] const ExecutionSpace& space) {
  void* stream = nullptr;
#if defined(KOKKOS_ENABLE_CUDA)
  if constexpr (!runs_on_host<ExecutionSpace>) stream = space.cuda_stream();
#elif defined(KOKKOS_ENABLE_HIP)
  if constexpr (!runs_on_host<ExecutionSpace>) stream = space.hip_stream();
#endif
  return stream;
}

/// Without limit on the host.
template <class MemorySpace>
std::size_t free_bytes() {
  std::size_t free = std::numeric_limits<std::size_t>::max();
#ifdef HEMIOLA_GPU
  if constexpr (!Kokkos::SpaceAccessibility<Kokkos::HostSpace, MemorySpace>::accessible) {
    std::size_t total = 0;
    if (HEMIOLA_GPU(MemGetInfo)(&free, &total) != HEMIOLA_GPU(Success)) free = 0;
  }
#endif
  return free;
}

/// A View of `count` elements, from a label or from `Kokkos::view_alloc`. If a GPU has no room, the error says so.
template <class View, class Label>
View make_view(const Label& label, std::size_t count) {
  try {
    return View(label, count);
  } catch (const std::runtime_error&) {
    constexpr std::size_t megabyte = 1'000'000;
    // The driver hands out whole pages, and keeps some.
    constexpr std::size_t unusable = 64 * megabyte;
    const std::size_t wanted = count * sizeof(typename View::value_type);
    const std::size_t free = free_bytes<typename View::memory_space>();
    if (wanted + unusable < free) throw;
    throw std::runtime_error("the GPU is out of memory: " + std::to_string(wanted / megabyte + 1) +
                             " MB more are needed, and " + std::to_string(free / megabyte) +
                             " MB are free; run a smaller problem, save fewer times, or end other jobs on it");
  }
}

/// The same without a pass to set it to zero.
template <class View>
View make_unset_view(const std::string& label, std::size_t count) {
  return make_view<View>(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), count);
}

/// Waits for a space's work. Kokkos 3 does not notice a kernel that never starts, as when there is no memory for its
/// threads' stacks, and its results would be read as if it had run.
template <class ExecutionSpace>
void wait_for(const ExecutionSpace& space) {
  space.fence();
#ifdef HEMIOLA_GPU
  if constexpr (!runs_on_host<ExecutionSpace>) {
    const auto error = HEMIOLA_GPU(GetLastError)();
    if (error == HEMIOLA_GPU(Success)) return;
    throw std::runtime_error(std::string("the GPU could not run a kernel: ") + HEMIOLA_GPU(GetErrorString)(error));
  }
#endif
}

}  // namespace hemiola::detail
