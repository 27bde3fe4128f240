#pragma once

#include <hemiola/detail/plan/occurrence.hpp>
#include <hemiola/kernels/simd/scalar.hpp>
#include <hemiola/report.hpp>

namespace hemiola::detail {

/// An ensemble and its result as a kernel sees them: the Members of a Driver. Each array holds one member after
/// another.
struct EnsembleArrays {
  const double* ends = nullptr;
  const double* first_steps = nullptr;  ///< May be null.
  const double* initial_values = nullptr;
  const double* parameter_values = nullptr;
  const double* saved_times = nullptr;
  double* saved_values = nullptr;
  double* final_values = nullptr;
  double* event_times = nullptr;
  double* occurrences = nullptr;
  std::int64_t* occurrence_counts = nullptr;
  Report* reports = nullptr;
  std::int64_t* finished = nullptr;  ///< If there is such a count, workers on the host add their members to it.
  double start_time = 0;
  int states = 0;
  int parameters = 0;
  int saves = 0;
  int events = 0;
  int room = 0;

  KOKKOS_FUNCTION double start(std::int64_t /*member*/) const { return start_time; }
  KOKKOS_FUNCTION double end(std::int64_t member) const { return ends[member]; }
  KOKKOS_FUNCTION const double* initial(std::int64_t member) const { return initial_values + member * states; }
  KOKKOS_FUNCTION double parameter(std::int64_t member, int k) const {
    return parameter_values[member * parameters + k];
  }

  /// 0 lets the driver choose.
  KOKKOS_FUNCTION double first_step(std::int64_t member) const {
    return first_steps != nullptr ? first_steps[member] : 0;
  }

  /// NaN past the last one.
  KOKKOS_FUNCTION double save_time(std::int64_t member, int save) const {
    return save < saves ? saved_times[member * saves + save] : not_a_number;
  }

  KOKKOS_FUNCTION double* saved(std::int64_t member, int save) const {
    return saved_values + (member * saves + save) * states;
  }
  KOKKOS_FUNCTION double* final(std::int64_t member) const { return final_values + member * states; }
  KOKKOS_FUNCTION void set_event_time(std::int64_t member, int event, double t) const {
    event_times[member * events + event] = t;
  }
  KOKKOS_FUNCTION int room_for_occurrences() const { return room; }
  KOKKOS_FUNCTION double* occurrence(std::int64_t member, int index) const {
    return occurrences + (member * room + index) * (Occurrence::first_state + states);
  }
  KOKKOS_FUNCTION void set_occurrences(std::int64_t member, std::int64_t count) const {
    occurrence_counts[member] = count;
  }
  KOKKOS_FUNCTION void report(std::int64_t member, const Report& report) const {
    reports[member] = report;
#ifndef HEMIOLA_DEVICE_PASS
    if (finished != nullptr) __atomic_fetch_add(finished, 1, __ATOMIC_RELAXED);
#endif
  }
};

}  // namespace hemiola::detail
