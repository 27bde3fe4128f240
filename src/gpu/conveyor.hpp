#pragma once

#include <hemiola/detail/driver/placed_arrays.hpp>
#include <hemiola/kernels/memory/courier.hpp>

#include <algorithm>

namespace hemiola::detail::gpu {

/// Takes an ensemble to a device and its result back, a slice at a time, through pinned memory. While a kernel works on
/// one slice, the one before comes back and the next sets out.
template <class ExecutionSpace>
class Conveyor {
 public:
  explicit Conveyor(const ExecutionSpace& space) : space_(space) {}

  /// `start(arrays, members)` starts a kernel, which has `at_once` members under way.
  template <class Start>
  void run(const EnsembleData& ensemble, ResultData& result, std::int64_t at_once, const Monitor* monitor,
           const Start& start) {
    // The threads idle at the end of each slice, so each takes many members.
    constexpr std::int64_t members_of_thread = 16;
    constexpr std::int64_t most_bytes = 512 << 20;
    Slice one{ensemble.members, 0, 1};
    placed_arrays(ensemble, result, one, nullptr);
    const std::int64_t width = std::clamp(most_bytes / static_cast<std::int64_t>(one.bytes), std::int64_t{1},
                                          std::min(members_of_thread * at_once, ensemble.members));
    const std::int64_t slices = (ensemble.members + width - 1) / width;
    for (int k = 0; k < std::min<std::int64_t>(slices, 2); ++k) buffers_[k].reserve(width * one.bytes);

    Slice sent[2];
    const auto send = [&](std::int64_t k) {
      const Buffer& buffer = buffers_[k % 2];
      Slice& slice =
          sent[k % 2] = {ensemble.members, k * width, std::min(width, ensemble.members - k * width), &buffer};
      slice.arrays = placed_arrays(ensemble, result, slice, nullptr);
      courier_.copy(buffer.on_device.data(), buffer.pinned.data(), slice.bytes);
    };
    const auto fetch = [&](const Slice& slice) {
      char* const pinned = slice.buffer->pinned.data();
      const std::size_t first = slice.outputs.front().offset;
      courier_.copy(pinned + first, slice.buffer->on_device.data() + first, slice.bytes - first);
      courier_.wait();
      for (const Output& output : slice.outputs) std::copy_n(pinned + output.offset, output.bytes, output.host);
    };

    send(0);
    for (std::int64_t k = 0;; ++k) {
      courier_.wait();
      start(sent[k % 2].arrays, sent[k % 2].count);
      if (k > 0) fetch(sent[(k - 1) % 2]);
      if (k + 1 < slices) send(k + 1);
      wait_for(space_);
      if (k + 1 == slices || (monitor != nullptr && monitor->is_cancelled)) return fetch(sent[k % 2]);
    }
  }

 private:
  struct Buffer {
    Kokkos::View<char*, StagingSpace<ExecutionSpace>> pinned;
    Kokkos::View<char*, typename ExecutionSpace::memory_space> on_device;

    void reserve(std::size_t bytes) {
      if (pinned.size() >= bytes) return;
      *this = {};
      on_device = make_unset_view<decltype(on_device)>("hemiola::slice", bytes);
      pinned = make_unset_view<decltype(pinned)>("hemiola::host_slice", bytes);
      // Kokkos writes a header into a new View, on its own stream.
      Kokkos::fence();
    }
  };

  struct Output {
    char* host;
    std::size_t offset;
    std::size_t bytes;
  };

  /// A Mirror for some members' share of each array. The outputs come after the inputs. Without a buffer it measures.
  struct Slice {
    std::int64_t of_all = 0;
    std::int64_t first = 0;
    std::int64_t count = 0;
    const Buffer* buffer = nullptr;
    std::size_t bytes = 0;
    std::vector<Output> outputs = {};
    EnsembleArrays arrays = {};

    template <class T>
    T* input(const std::vector<T>& host) {
      static_assert(sizeof(T) % sizeof(double) == 0, "Each array must leave the next one aligned");
      const std::size_t width = host.size() / of_all;
      const std::size_t offset = std::exchange(bytes, bytes + count * width * sizeof(T));
      if (buffer == nullptr) return nullptr;
      std::copy_n(reinterpret_cast<const char*>(host.data() + first * width), bytes - offset,
                  buffer->pinned.data() + offset);
      return reinterpret_cast<T*>(buffer->on_device.data() + offset);
    }

    template <class T>
    T* output(std::vector<T>& host) {
      const std::size_t width = host.size() / of_all;
      outputs.push_back({reinterpret_cast<char*>(host.data() + first * width), bytes, count * width * sizeof(T)});
      return input(host);
    }
  };

  ExecutionSpace space_;
  Buffer buffers_[2];
  Courier<ExecutionSpace> courier_;
};

}  // namespace hemiola::detail::gpu
