#pragma once

#include <hemiola/kernels/simd/scalar.hpp>
#include <hemiola/report.hpp>

namespace hemiola::detail {

/// The Members of a Driver that integrates one problem in the caller's own arrays, and saves nothing on the way.
template <class State, class Parameters>
struct OneMember {
  double t_start;
  double t_end;
  State& y;
  const Parameters& p;
  Report& outcome;
  double step = 0;

  KOKKOS_FUNCTION double start(std::int64_t /*member*/) const { return t_start; }
  KOKKOS_FUNCTION double end(std::int64_t /*member*/) const { return t_end; }
  KOKKOS_FUNCTION State& initial(std::int64_t /*member*/) const { return y; }
  KOKKOS_FUNCTION double parameter(std::int64_t /*member*/, int k) const { return p[k]; }
  KOKKOS_FUNCTION double first_step(std::int64_t /*member*/) const { return step; }
  KOKKOS_FUNCTION double save_time(std::int64_t /*member*/, int /*save*/) const { return not_a_number; }
  KOKKOS_FUNCTION State& saved(std::int64_t /*member*/, int /*save*/) const { return y; }
  KOKKOS_FUNCTION State& final(std::int64_t /*member*/) const { return y; }
  KOKKOS_FUNCTION void set_event_time(std::int64_t /*member*/, int /*event*/, double /*t*/) const {}
  KOKKOS_FUNCTION int room_for_occurrences() const { return 0; }
  KOKKOS_FUNCTION double* occurrence(std::int64_t /*member*/, int /*index*/) const { return nullptr; }
  KOKKOS_FUNCTION void set_occurrences(std::int64_t /*member*/, std::int64_t /*count*/) const {}
  KOKKOS_FUNCTION void report(std::int64_t /*member*/, const Report& report) const { outcome = report; }
};

}  // namespace hemiola::detail
