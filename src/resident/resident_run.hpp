#pragma once

#include "backends/backends.hpp"
#include "cases/case.hpp"

namespace hemiola::detail {

/// The members' values of one input, in the caller's own array.
struct GivenInput {
  const double* values;
  std::int64_t stride;  ///< 0 if all share one value.
  int gpu = -1;         ///< That on which they lie, or -1 for the host. Those on the host must not skip any.
};

/// Results that stay in the memory of the back end.
struct ResidentResult {
  std::shared_ptr<void> memory;  ///< It owns the arrays, and may outlive Kokkos.
  int gpu = -1;
  bool is_amd = false;

  std::int64_t members = 0;
  int columns = 0;
  int events = 0;
  std::vector<double> times;
  double* saved = nullptr;  ///< By member, time and column.
  double* t_reached = nullptr;
  double* event_times = nullptr;
  std::int32_t* codes = nullptr;

  std::int64_t failed = 0;
  double seconds = 0;
  NativeChoice native;
};

/// Integrates members of a case that saves some times, in the place of its own. There is an input for each of the
/// case's. Throws std::invalid_argument if the case or the arrays do not allow it.
ResidentResult run_resident(const Case& definition, const PlanData& plan, const Backend& backend, std::int64_t members,
                            const std::vector<GivenInput>& inputs, Monitor& monitor);

}  // namespace hemiola::detail
