#include "program/output/totals.hpp"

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
      lone_evaluations(Access::data(result).lone_evaluations) {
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
  lanes = next.lanes;
  fast_capacity += next.fast_capacity;
  lone_evaluations.resize(std::max(lone_evaluations.size(), next.lone_evaluations.size()));
  for (std::size_t i = 0; i < next.lone_evaluations.size(); ++i) lone_evaluations[i] += next.lone_evaluations[i];
}

std::int64_t Totals::all_lone_evaluations() const {
  return std::accumulate(lone_evaluations.begin(), lone_evaluations.end(), std::int64_t{0});
}

double Totals::lane_use() const { return share_in_use(counters.fast_evaluations, fast_capacity); }

std::string Totals::json(const Case& definition, const Venue& venue) const {
  constexpr int format_version = 1;
  nlohmann::ordered_json object = {{"version", format_version}, {"members", members}, {"failed", failed}};
  for (const auto& [name, counter] : named_counters) object[name] = counters.*counter;
  object.update({{"seconds", seconds},
                 {"backend", venue.backend},
                 {"ranks", venue.ranks},
                 {"threads", venue.threads},
                 {"lanes", lanes},
                 {"lane_use", lane_use()}});
  const std::vector<std::string> states = definition.model->state_names();
  if (definition.plan().plan.rates == 1) {
    object["component_evaluations"] = component_evaluations(static_cast<int>(states.size()));
  }
  for (std::size_t i = 0; i < lone_evaluations.size(); ++i)
    object["evaluations_as_fast"][states[i]] = lone_evaluations[i];
  return object.dump(2) + "\n";
}

}  // namespace hemiola::detail
