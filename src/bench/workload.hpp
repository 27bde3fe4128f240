#pragma once

// The fixed problems of `hemiola bench`. Records from different machines are comparable only while these stay as they
// are, so a change to one needs a new name.

#include "backends/backends.hpp"

#include <functional>

namespace hemiola::detail {

/// A workload's members, cells or points repeat after this many, so that a small reference checks a run of any size.
inline constexpr std::int64_t workload_period = 100;

struct WorkloadResult {
  double seconds;              ///< Of the integration alone.
  std::vector<double> finals;  ///< One item's states after another. A failure leaves NaN.
  bool is_native = false;
};

struct Workload {
  std::string name;
  std::vector<Backend::Kind> backends;  ///< Those that run it in a way of their own.
  double tolerance;                     ///< How far they may differ, in units of |y| + 1e-6.
  std::function<WorkloadResult(const Backend&, std::int64_t size)> run;
};

std::vector<Workload> ensemble_workloads();
std::vector<Workload> grid_workloads();

}  // namespace hemiola::detail
