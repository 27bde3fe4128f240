#pragma once

#include "bench/workload.hpp"

namespace hemiola::detail {

struct Timing {
  std::string workload;
  std::string backend;
  int threads;
  std::int64_t size;
  double seconds;
  double difference;  ///< The largest from the reference, in units of |y| + 1e-6. It is NaN after a failure.
  bool agrees;
  bool is_native = false;
};

/// Times a workload at the sizes 1, 10, ... 10^6, for as long as the next run promises to take at most `patience`
/// seconds. Each result is compared with that of the `reference` back end.
std::vector<Timing> time_workload(const Workload& workload, const Backend& backend, const Backend& reference,
                                  double patience);

}  // namespace hemiola::detail
