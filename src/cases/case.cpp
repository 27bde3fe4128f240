#include "cases/case.hpp"

namespace hemiola::detail {

Ensemble Case::ensemble(std::int64_t first, std::int64_t count) const {
  return ensemble_of(members.values({first, count}), count);
}

Ensemble Case::ensemble(const std::vector<std::int64_t>& chosen) const {
  std::vector<double> rows;
  for (const std::int64_t member : chosen) {
    for (const double value : members.values(member)) rows.push_back(value);
  }
  return ensemble_of(rows, static_cast<std::int64_t>(chosen.size()));
}

Ensemble Case::ensemble_of(const std::vector<double>& rows, std::int64_t count) const {
  Ensemble batch(model->traits, count, start, end);
  const std::optional<std::size_t> own_end = members.find("end");
  std::vector<double> inputs(members.inputs.size());
  for (std::int64_t i = 0; i < count; ++i) {
    std::copy_n(rows.data() + i * inputs.size(), inputs.size(), inputs.begin());
    model->set_member(batch, i, inputs);
    if (own_end) batch.end(i) = inputs[*own_end];
  }
  Access::data(batch).saves = saves;
  return batch;
}

std::optional<std::vector<double>> Case::shared_times() const {
  if (!saves.listed.empty()) return saves.listed;
  if (members.find("end")) return std::nullopt;
  std::vector<double> times(times_shown(), end);
  for (int k = 0; k < saves.count; ++k) times[k] = saves.evenly_spaced(k, start, end);
  return times;
}

}  // namespace hemiola::detail
