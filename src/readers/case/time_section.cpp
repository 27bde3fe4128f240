#include "readers/case/time_section.hpp"

#include "ensemble/saved_times.hpp"
#include "readers/case/scope.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

double read_seconds(const Node& node) {
  const double t = read_number(node, si::second);
  if (!std::isfinite(t)) node.fail("'" + node.key() + "' must be finite, but is '" + node.text() + "'");
  return t;
}

double read_end(const Node& node) {
  const double t = read_number(node, si::second);
  if (std::isnan(t)) node.fail("'end' must be a time, but is '" + node.text() + "'");
  return t;
}

/// The first and the last of the members' own ends, or else the one they share.
std::vector<double> ends_of(const Node& section, const Case& result) {
  if (const auto own = result.members.find("end")) {
    return {result.members.inputs[*own].least, result.members.inputs[*own].most};
  }
  return {read_end(section.at("end"))};
}

std::vector<double> read_listed(const Node& list, double start, const std::vector<double>& ends) {
  std::vector<double> times;
  for (const Node& item : list.items()) times.push_back(read_seconds(item));
  if (const std::optional<TimesFault> fault = fault_in_saved_times(times, start, ends)) {
    if (!fault->item) list.fail(fault->cause);
    const Node& item = list.items()[*fault->item];
    item.fail("the saved time " + item.text() + " " + fault->cause);
  }
  return times;
}

}  // namespace

std::optional<TimesFault> fault_in_saved_times(const std::vector<double>& times, double start,
                                               const std::vector<double>& ends) {
  double earliest = start;
  double latest = start;
  for (const double end : ends) {
    earliest = std::fmin(earliest, end);
    latest = std::fmax(latest, end);
  }
  if (earliest < start && latest > start) {
    return TimesFault{std::nullopt, "members that run in both directions cannot share a list of times"};
  }
  if (times.empty()) return TimesFault{std::nullopt, "the list of saved times is empty"};
  for (std::size_t k = 0; k < times.size(); ++k) {
    const double t = within_span(times[k], start, earliest < start ? earliest : latest, times.back());
    if (!(t >= earliest && t <= latest)) return TimesFault{k, "is not between the start and the end"};
    if (k > 0 && std::abs(times[k] - start) <= std::abs(times[k - 1] - start)) {
      return TimesFault{k, "does not come after the one before it; times go from the start to the end, each once"};
    }
  }
  return std::nullopt;
}

std::optional<std::string> fault_in_infinite_end(const Case& definition) {
  const std::optional<std::size_t> own = definition.members.find("end");
  const Members::Input* ends = own ? &definition.members.inputs[*own] : nullptr;
  // The bounds of ends that are all NaN are the wrong way round.
  const bool is_infinite = own ? ends->least == -HUGE_VAL || ends->most == HUGE_VAL : std::isinf(definition.end);
  if (!is_infinite) return std::nullopt;
  const std::vector<Event>& events = definition.solver.options.events;
  if (std::none_of(events.begin(), events.end(), [](const Event& event) { return event.stop; })) {
    return "'end' must be finite, unless there is an event that stops";
  }
  if (definition.saves.count > 2) return "times cannot be evenly spaced up to an infinite end; give a list of them";
  return std::nullopt;
}

void read_time(const Node& section, Case& result) {
  section.allow_only({"start", "end", "save"});
  if (const Node* start = section.find("start")) result.start = read_seconds(*start);
  if (const Node* end = section.find("end")) result.end = read_end(*end);
  const std::vector<double> ends = ends_of(section, result);

  const Node* save = section.find("save");
  if (save == nullptr) return;
  if (save->is_map()) {
    save->allow_only({"count"});
    result.saves.count = static_cast<int>(save->at("count").whole_number(2, most_saves));
  } else if (save->is_list()) {
    result.saves.listed = read_listed(*save, result.start, ends);
  } else {
    save->fail("'save' must be a list of times, such as [0.5, 1], or a number of them, such as {count: 101}");
  }
}

}  // namespace hemiola::detail
