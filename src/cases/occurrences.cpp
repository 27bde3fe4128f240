#include "cases/occurrences.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// Those after an event that stops may have been found before it, and are left out.
std::vector<const double*> rows_of(const ResultData& result, std::int64_t member, int room, double start) {
  const std::size_t width = Occurrence::first_state + result.states;
  const auto elapsed = [start](const double* row) { return std::abs(row[Occurrence::time] - start); };
  std::vector<const double*> rows;
  for (std::int64_t k = 0; k < result.occurrence_counts[member]; ++k) {
    const double* row = &result.occurrences[(member * room + k) * width];
    if (elapsed(row) <= std::abs(result.reports[member].t - start)) rows.push_back(row);
  }
  std::stable_sort(rows.begin(), rows.end(), [&](const double* a, const double* b) { return elapsed(a) < elapsed(b); });
  return rows;
}

void append(const Case& definition, std::int64_t member, const double* row, Occurrences& all) {
  const CompiledModel& model = *definition.model;
  const std::vector<double> state(row + Occurrence::first_state, row + Occurrence::first_state + model.traits.states);
  all.members.push_back(member);
  all.events.push_back(static_cast<std::int64_t>(row[Occurrence::event]));
  all.times.push_back(row[Occurrence::time]);
  for (const ColumnInfo& column : model.columns) {
    all.rows.push_back(column.output ? column.output(definition.members.values(member), state)
                       : model.states[column.state].role == Role::sensitivity ? NAN
                                                                              : state[column.state]);
  }
}

}  // namespace

/// Members go in batches of bounded memory. One whose room has run out is run once more, with as much as it has
/// counted.
Occurrences find_occurrences(const Case& definition, const Backend& backend, Monitor& monitor) {
  constexpr std::int64_t numbers_at_once = 1 << 24;
  const CompiledModel& model = *definition.model;
  Occurrences all;
  if (model.traits.events == 0) return all;
  const std::unique_ptr<Kernel> kernel = make_kernel(model, definition.plan(), backend);
  const std::int64_t width = Occurrence::first_state + model.traits.states;
  int room = 64;
  for (std::int64_t first = 0; first < definition.members.size() && !monitor.is_cancelled;) {
    const std::int64_t count =
        std::clamp<std::int64_t>(numbers_at_once / (room * width), 1, definition.members.size() - first);
    Ensemble ensemble = definition.ensemble(first, count);
    Access::data(ensemble).saves = {};
    Access::data(ensemble).room_for_occurrences = room;
    const Result result = launch(*kernel, ensemble, &monitor);
    const ResultData& data = Access::data(result);
    const std::int64_t most = *std::max_element(data.occurrence_counts.begin(), data.occurrence_counts.end());
    if (most > room) {
      room = static_cast<int>(most + most / 4);
      continue;
    }
    for (std::int64_t k = 0; k < count; ++k) {
      for (const double* row : rows_of(data, k, room, definition.start)) append(definition, first + k, row, all);
    }
    first += count;
  }
  return all;
}

}  // namespace hemiola::detail
