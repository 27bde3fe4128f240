#pragma once

// Spreads workers over the threads of an execution space. Each gets a private arena and draws members from one
// queue, so working memory follows the number of threads and not the number of members.

#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/platform/gpu.hpp>
#include <hemiola/kernels/simd/pack.hpp>
#include <hemiola/kernels/simd/single.hpp>

#include <algorithm>
#include <climits>
#include <cstdint>
#include <memory>
#include <vector>

namespace hemiola::detail {

/// On a GPU, an Offset must reach every number of a warp's memory, also in single precision.
inline void check_addressable(std::size_t bytes_per_warp) {
  constexpr std::size_t most = std::size_t{INT_MAX} * sizeof(float);
  if (bytes_per_warp <= most) return;
  throw std::runtime_error("a member is too large for a GPU: a warp would need " +
                           std::to_string((bytes_per_warp >> 30U) + 1) +
                           " GiB of working memory, and can address 8; run it on the CPU, or as a System");
}

/// Memory for the arenas of `slots` workers, filled with NaN so that reading before writing shows.
template <class MemorySpace>
class ArenaPool {
 public:
  ArenaPool() = default;

  /// Groups of `width` consecutive slots interleave their elements.
  template <class ExecutionSpace>
  ArenaPool(const ExecutionSpace& space, std::size_t slots, std::size_t bytes_per_slot, int width)
      : slots_(slots), block_bytes_((bytes_per_slot * width + alignment - 1) / alignment * alignment), width_(width) {
    if constexpr (!runs_on_host<ExecutionSpace>) check_addressable(block_bytes_);
    const std::size_t bytes = (slots + width - 1) / width * block_bytes_ + alignment;
    memory_ = make_unset_view<Memory>("hemiola::workspace", bytes / sizeof(double));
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

/// The number type that suits an execution space.
template <class ExecutionSpace>
using RealFor = std::conditional_t<runs_on_host<ExecutionSpace>, Pack, double>;

template <class ExecutionSpace>
using SingleFor = std::conditional_t<runs_on_host<ExecutionSpace>, SinglePack, Single>;

/// How many workers interleave their arenas: a warp on a device, and a few on the host, to run the same addressing.
template <class Real, class ExecutionSpace>
inline constexpr int interleaving = lanes<Real> > 1 ? 1 : (runs_on_host<ExecutionSpace> ? 3 : 32);

/// A worker needs many registers. Without a bound, HIP compiles for blocks of 1024 threads, and leaves each only 64.
using RoomyBlocks = Kokkos::LaunchBounds<256, 1>;

/// How many members a worker draws at a time: `first`, and then that many more each time, up to `largest`.
struct Batches {
  int first = 1;
  int largest = 1;
};

/// The members that no worker has taken yet. Each worker has its own copy.
class Queue {
 public:
  Queue(std::int64_t* drawn, std::int64_t size, Batches batches = {}) : drawn_(drawn), size_(size), batches_(batches) {}

  /// The next member, or -1.
  KOKKOS_FUNCTION std::int64_t take() {
    if (next_ == end_) {
      if (batch_ < batches_.largest) batch_ += batches_.first;
      next_ = fetch_add(drawn_, batch_);
      end_ = next_ + batch_;
    }
    return next_ < size_ ? next_++ : -1;
  }

 private:
  std::int64_t* drawn_;
  std::int64_t size_;
  std::int64_t next_ = 0;
  std::int64_t end_ = 0;
  Batches batches_;
  int batch_ = 0;
};

/// How many workers with this much memory each to give a space. They leave a GPU half of what it has free.
template <class ExecutionSpace>
std::int64_t affordable_workers(std::size_t bytes_per_worker) {
  constexpr std::size_t limit = std::size_t{2} << 30U;
  const std::size_t bytes = std::min(free_bytes<typename ExecutionSpace::memory_space>() / 2, std::size_t{limit});
  return static_cast<std::int64_t>(bytes / (bytes_per_worker + 1)) + 1;
}

template <class Worker, class MemorySpace>
struct WorkerKernel {
  Worker worker;
  ArenaPool<MemorySpace> pool;
  Queue queue;

  KOKKOS_FUNCTION void operator()(int slot) const { worker(pool.arena(slot), queue); }
};

/// The memory of as many workers as can be kept busy. It serves one launch after another, as in
///
///   Kokkos::parallel_for(label, workspace.policy(), workspace.kernel(worker, members));
template <class Real, class ExecutionSpace>
class Workspace {
  using MemorySpace = typename ExecutionSpace::memory_space;

 public:
  Workspace(const ExecutionSpace& space, std::int64_t members, std::size_t bytes_per_worker)
      : space_(space),
        most_slots_(runs_on_host<ExecutionSpace> ? std::int64_t{space.concurrency()} * width
                                                 : std::min(std::int64_t{resident_threads(space)},
                                                            affordable_workers<ExecutionSpace>(bytes_per_worker))),
        slots_(runs_on_host<ExecutionSpace> ? most_slots_ : std::min(most_slots_, members)),
        pool_(space, slots_, bytes_per_worker, width),
        drawn_("hemiola::members_drawn") {}

  /// Whether a new one for so many members would have no more workers.
  bool suffices_for(std::int64_t members) const { return slots_ >= std::min(most_slots_, members); }

  /// A chunk is one block of interleaved arenas, so that no two host threads write to one cache line.
  auto policy() const {
    return Kokkos::RangePolicy<ExecutionSpace, RoomyBlocks>(space_, 0, slots_).set_chunk_size(width);
  }

  /// Fills the queue anew, and returns what calls `worker(arena, queue)` in each slot.
  template <class Worker>
  WorkerKernel<Worker, MemorySpace> kernel(const Worker& worker, std::int64_t members, Batches batches = {}) const {
    Kokkos::deep_copy(space_, drawn_, std::int64_t{0});
    return {worker, pool_, {drawn_.data(), members, batches}};
  }

 private:
  static constexpr int width = interleaving<Real, ExecutionSpace>;

  ExecutionSpace space_;
  std::int64_t most_slots_;
  std::int64_t slots_;
  ArenaPool<MemorySpace> pool_;
  Kokkos::View<std::int64_t, MemorySpace> drawn_;
};

/// Has one worker on packs take all the members, on the calling thread. Waking the others would cost more than a short
/// integration does.
template <class Worker>
void work_on_caller(const Worker& worker, std::int64_t members, std::size_t bytes) {
  constexpr std::size_t alignment = 128;
  std::vector<double> memory((bytes + alignment) / sizeof(double) + 1, double{not_a_number});
  void* first = memory.data();
  std::size_t room = memory.size() * sizeof(double);
  std::int64_t drawn = 0;
  worker(Arena(static_cast<char*>(std::align(alignment, bytes, first, room)), bytes, 1, 0), Queue(&drawn, members));
}

}  // namespace hemiola::detail
