#include "results/totals.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <numeric>

namespace hemiola::detail {

void Totals::Occurrences::add(const Occurrences& other) {
  count += other.count;
  earliest = std::fmin(earliest, other.earliest);
  latest = std::fmax(latest, other.latest);
}

Totals::Totals(const Result& result, std::int64_t first)
    : seconds(result.seconds()),
      members(result.size()),
      failed(result.failed()),
      events(result.events()),
      counters(result.totals()),
      lanes(Access::data(result).lanes),
      fast_capacity(Access::data(result).fast_capacity),
      evaluations_by_component(Access::data(result).evaluations_by_component) {
  for (std::int64_t i = 0; i < members; ++i) {
    const Report& report = result.report(i);
    if (is_failure(report.status)) {
      ++failures.try_emplace(report.status, Failures{0, first + i, report}).first->second.count;
    }
    for (int e = 0; e < result.events(); ++e) {
      if (const double t = result.event_time(i, e); !std::isnan(t)) events[e].add({1, t, t});
    }
  }
}

void Totals::append(const Totals& next) {
  seconds += next.seconds;
  members += next.members;
  failed += next.failed;
  for (const auto& [status, more] : next.failures) {
    const auto [place, is_new] = failures.try_emplace(status, more);
    if (!is_new) place->second.count += more.count;
  }
  events.resize(next.events.size());
  for (std::size_t e = 0; e < events.size(); ++e) events[e].add(next.events[e]);
  counters += next.counters;
  lanes = std::max(lanes, next.lanes);
  fast_capacity += next.fast_capacity;
  evaluations_by_component.resize(std::max(evaluations_by_component.size(), next.evaluations_by_component.size()));
  for (std::size_t i = 0; i < next.evaluations_by_component.size(); ++i)
    evaluations_by_component[i] += next.evaluations_by_component[i];
}

std::int64_t Totals::all_evaluations_by_component() const {
  return std::accumulate(evaluations_by_component.begin(), evaluations_by_component.end(), std::int64_t{0});
}

double Totals::lane_use() const { return share_in_use(counters.fast_evaluations, fast_capacity); }

std::string Totals::json(const Case& definition, const RunEnvironment& environment,
                         std::optional<double> verified_error) const {
  constexpr int format_version = 1;
  nlohmann::ordered_json object = {{"version", format_version}, {"members", members}, {"failed", failed}};
  for (const auto& [name, counter] : named_counters) object[name] = counters.*counter;
  object.update({{"seconds", seconds},
                 {"backend", environment.backend},
                 {"ranks", environment.ranks},
                 {"threads", environment.threads},
                 {"native", environment.is_native},
                 {"lanes", lanes},
                 {"lane_use", lane_use()}});
  if (verified_error) object["verified_error"] = *verified_error;
  const std::vector<std::string> states = definition.model->state_names();
  if (definition.plan().plan.rates == 1) {
    object["component_evaluations"] = component_evaluations(static_cast<int>(states.size()));
  }
  // Entering the states by their keys would search all the earlier ones each time.
  nlohmann::ordered_json::object_t by_state;
  for (std::size_t i = 0; i < evaluations_by_component.size(); ++i) {
    by_state.emplace_back(states[i], evaluations_by_component[i]);
  }
  if (!by_state.empty()) object["evaluations_as_fast"] = std::move(by_state);
  return object.dump(2) + "\n";
}

}  // namespace hemiola::detail
