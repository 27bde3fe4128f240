#include "bench/timings.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

double largest_difference(const std::vector<double>& values, const std::vector<double>& one_period) {
  double largest = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double expected = one_period[i % one_period.size()];
    const double difference = std::abs(values[i] - expected) / (std::abs(expected) + 1e-6);
    if (std::isnan(difference)) return difference;
    largest = std::max(largest, difference);
  }
  return largest;
}

}  // namespace

std::vector<Timing> time_workload(const Workload& workload, const Backend& backend, const Backend& reference,
                                  double patience) {
  constexpr std::int64_t largest_size = 1'000'000;
  constexpr int most_repetitions = 5;
  // The first launch loads code and starts threads.
  workload.run(backend, 1);

  std::vector<Timing> timings;
  for (std::int64_t size = 1; size <= largest_size; size *= 10) {
    const WorkloadResult result = workload.run(backend, size);
    double seconds = result.seconds;
    for (int runs = 1; runs < most_repetitions && (runs + 1) * seconds <= patience / 2; ++runs) {
      seconds = std::min(seconds, workload.run(backend, size).seconds);
    }
    const double difference =
        largest_difference(result.finals, workload.run(reference, std::min(size, workload_period)).finals);
    // A GPU takes no longer for more members until it is full.
    const double growth = timings.empty() ? 1 : std::clamp(2 * seconds / timings.back().seconds, 1.0, 10.0);
    timings.push_back({workload.name, backend.name, backend.threads(), size, seconds, difference,
                       difference <= workload.tolerance, result.is_native});
    if (growth * seconds > patience) break;
  }
  return timings;
}

}  // namespace hemiola::detail
