#include "output/totals.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace hemiola::detail {

void Totals::add(const Result& result) {
  for (std::int64_t i = 0; i < result.size(); ++i) {
    const Report& report = result.report(i);
    if (is_failure(report.status))
      ++failures.try_emplace(report.status, Failures{0, members + i, report}).first->second.count;
  }
  occurrences.resize(result.events());
  for (std::int64_t i = 0; i < result.size(); ++i) {
    for (int e = 0; e < result.events(); ++e) occurrences[e] += std::isnan(result.event_time(i, e)) ? 0 : 1;
  }
  members += result.size();
  failed += result.failed();
  counters += result.totals();
  seconds += result.seconds();
  lanes = Access::data(result).lanes;
  fast_capacity += Access::data(result).fast_capacity;
}

double Totals::lane_use() const {
  return fast_capacity > 0 ? static_cast<double>(counters.fast_evaluations) / static_cast<double>(fast_capacity) : 1.0;
}

std::string Totals::json(const std::string& backend, int threads) const {
  constexpr int format_version = 1;
  const nlohmann::ordered_json object = {{"version", format_version},
                                         {"members", members},
                                         {"failed", failed},
                                         {"steps", counters.steps},
                                         {"rejected", counters.rejected},
                                         {"inner_steps", counters.inner_steps},
                                         {"slow_evaluations", counters.slow_evaluations},
                                         {"fast_evaluations", counters.fast_evaluations},
                                         {"jacobians", counters.jacobians},
                                         {"factorizations", counters.factorizations},
                                         {"seconds", seconds},
                                         {"backend", backend},
                                         {"threads", threads},
                                         {"lanes", lanes},
                                         {"lane_use", lane_use()}};
  return object.dump(2) + "\n";
}

}  // namespace hemiola::detail
