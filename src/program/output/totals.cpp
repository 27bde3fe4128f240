#include "program/output/totals.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <numeric>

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
  const std::vector<std::int64_t>& lone = Access::data(result).lone_evaluations;
  lone_evaluations.resize(lone.size());
  for (std::size_t i = 0; i < lone.size(); ++i) lone_evaluations[i] += lone[i];
}

std::int64_t Totals::all_lone_evaluations() const {
  return std::accumulate(lone_evaluations.begin(), lone_evaluations.end(), std::int64_t{0});
}

double Totals::lane_use() const { return share_in_use(counters.fast_evaluations, fast_capacity); }

std::string Totals::json(const Case& definition, const std::string& backend, int threads) const {
  constexpr int format_version = 1;
  nlohmann::ordered_json object = {{"version", format_version},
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
  const std::vector<std::string> states = definition.model->state_names();
  if (definition.plan().plan.rates == 1) {
    object["component_evaluations"] = component_evaluations(static_cast<int>(states.size()));
  }
  for (std::size_t i = 0; i < lone_evaluations.size(); ++i)
    object["evaluations_as_fast"][states[i]] = lone_evaluations[i];
  return object.dump(2) + "\n";
}

}  // namespace hemiola::detail
