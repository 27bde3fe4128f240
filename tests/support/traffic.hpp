#pragma once

#include <Kokkos_Core.hpp>

#include <cstring>

namespace support {

/// What Kokkos Tools sees while some work is done. Hemiola's pinned buffers have labels that start with
/// "hemiola::host_".
struct Traffic {
  static constexpr std::uint64_t largest_scalars = 128;

  int states_down = 0;
  int tendencies_up = 0;
  int other_copies = 0;  ///< Of more than a few scalars.
  std::uint64_t largest_copy = 0;
  int allocations = 0;
  std::uint64_t allocated_bytes = 0;
  int kernels = 0;

  template <class Work>
  static Traffic of(const Work& work) {
    namespace tools = Kokkos::Tools::Experimental;
    static Traffic seen;
    seen = {};
    tools::set_begin_deep_copy_callback([](Kokkos_Profiling_SpaceHandle, const char* to, const void*,
                                           Kokkos_Profiling_SpaceHandle, const char* from, const void*,
                                           std::uint64_t bytes) { seen.note_copy(to, from, bytes); });
    tools::set_allocate_data_callback([](Kokkos_Profiling_SpaceHandle, const char*, const void*, std::uint64_t bytes) {
      ++seen.allocations;
      seen.allocated_bytes += bytes;
    });
    const auto count_kernel = [](const char*, std::uint32_t, std::uint64_t*) { ++seen.kernels; };
    tools::set_begin_parallel_for_callback(count_kernel);
    tools::set_begin_parallel_reduce_callback(count_kernel);
    tools::set_begin_parallel_scan_callback(count_kernel);
    work();
    tools::set_begin_deep_copy_callback(nullptr);
    tools::set_allocate_data_callback(nullptr);
    tools::set_begin_parallel_for_callback(nullptr);
    tools::set_begin_parallel_reduce_callback(nullptr);
    tools::set_begin_parallel_scan_callback(nullptr);
    return seen;
  }

 private:
  void note_copy(const char* to, const char* from, std::uint64_t bytes) {
    const bool is_fill = std::strcmp(from, "Scalar") == 0 || std::strcmp(from, "(none)") == 0;
    if (is_fill || bytes <= largest_scalars) return;
    const bool is_state = std::strcmp(to, "hemiola::host_state") == 0;
    const bool is_tendency = std::strcmp(from, "hemiola::host_tendency") == 0;
    ++(is_state ? states_down : is_tendency ? tendencies_up : other_copies);
    if (is_state || is_tendency) largest_copy = std::max(largest_copy, bytes);
  }
};

}  // namespace support
