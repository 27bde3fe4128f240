#pragma once

// Spreads workers over the threads of an execution space. Each gets a private arena and draws members from one
// queue, so working memory follows the number of threads and not the number of members.

#include <hemiola/kernels/arena.hpp>
#include <hemiola/kernels/pack.hpp>

#include <algorithm>
#include <cstdint>

namespace hemiola::detail {

/// Memory for the arenas of `slots` workers, filled with NaN so that reading before writing shows.
template <class MemorySpace>
class ArenaPool {
 public:
  ArenaPool() = default;

  /// Groups of `width` consecutive slots interleave their elements.
  template <class ExecutionSpace>
  ArenaPool(const ExecutionSpace& space, std::size_t slots, std::size_t bytes_per_slot, int width)
      : slots_(slots), block_bytes_((bytes_per_slot * width + alignment - 1) / alignment * alignment), width_(width) {
    const std::size_t bytes = (slots + width - 1) / width * block_bytes_ + alignment;
    memory_ = Memory(Kokkos::view_alloc(Kokkos::WithoutInitializing, "hemiola::workspace"), bytes / sizeof(double));
    Kokkos::deep_copy(space, memory_, double{not_a_number});
    padding_ = (alignment - reinterpret_cast<std::uintptr_t>(memory_.data()) % alignment) % alignment;
  }

  KOKKOS_FUNCTION Arena arena(std::size_t slot) const {
    if (slot >= slots_) return {};
    char* first = reinterpret_cast<char*>(memory_.data()) + padding_;
    return {first + slot / width_ * block_bytes_, block_bytes_ / width_, width_, static_cast<int>(slot % width_)};
  }

 private:
  using Memory = Kokkos::View<double*, MemorySpace>;
  static constexpr std::size_t alignment = 128;

  Memory memory_;
  std::size_t slots_ = 0;
  std::size_t padding_ = 0;
  std::size_t block_bytes_ = 0;
  int width_ = 1;
};

/// How many workers interleave their arenas: a warp on a device, and a few on the host, to run the same addressing.
template <class Real, class ExecutionSpace>
inline constexpr int interleaving = lanes<Real> > 1 ? 1 : (runs_on_host<ExecutionSpace> ? 3 : 32);

/// The members that no worker has taken yet.
struct Queue {
  std::int64_t* taken;
  std::int64_t size;

  /// The next member, or -1.
  KOKKOS_FUNCTION std::int64_t take() const {
    const std::int64_t member = Kokkos::atomic_fetch_add(taken, std::int64_t{1});
    return member < size ? member : -1;
  }
};

template <class Worker, class MemorySpace>
struct WorkerKernel {
  Worker worker;
  ArenaPool<MemorySpace> pool;
  Queue queue;

  KOKKOS_FUNCTION void operator()(int slot) const { worker(pool.arena(slot), queue); }
};

/// Runs `worker(arena, queue)` on as many threads as can be kept busy, and waits for them.
template <class Real, class ExecutionSpace, class Worker>
void launch(const ExecutionSpace& space, std::int64_t members, std::size_t bytes_per_worker, const Worker& worker) {
  using MemorySpace = typename ExecutionSpace::memory_space;
  constexpr int width = interleaving<Real, ExecutionSpace>;
  constexpr std::size_t device_workspace_limit = std::size_t{2} << 30U;

  std::int64_t slots = space.concurrency();
  if constexpr (runs_on_host<ExecutionSpace>) {
    slots *= width;
  } else {
    const auto affordable = static_cast<std::int64_t>(device_workspace_limit / (bytes_per_worker + 1)) + 1;
    slots = std::min({slots, members, affordable});
  }

  const Kokkos::View<std::int64_t, MemorySpace> taken("hemiola::members_taken");
  const WorkerKernel<Worker, MemorySpace> kernel{
      worker, {space, static_cast<std::size_t>(slots), bytes_per_worker, width}, {taken.data(), members}};
  // A chunk is one block of interleaved arenas, so that no two host threads write to one cache line.
  const auto policy = Kokkos::RangePolicy<ExecutionSpace>(space, 0, slots).set_chunk_size(width);
  Kokkos::parallel_for("hemiola::ensemble", policy, kernel);
  space.fence();
}

}  // namespace hemiola::detail
