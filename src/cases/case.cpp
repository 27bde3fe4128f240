#include "cases/case.hpp"

#include <numeric>

namespace hemiola::detail {

Ensemble Case::ensemble(std::int64_t first, std::int64_t count) const {
  std::vector<std::int64_t> chosen(count);
  std::iota(chosen.begin(), chosen.end(), first);
  return ensemble(chosen);
}

Ensemble Case::ensemble(const std::vector<std::int64_t>& chosen) const {
  const auto count = static_cast<std::int64_t>(chosen.size());
  Ensemble batch(model->traits(), count, start, end);
  const std::optional<std::size_t> own_end = members.find("end");
  for (std::int64_t i = 0; i < count; ++i) {
    const std::vector<double> inputs = members.values(chosen[i]);
    model->set_member(batch, i, inputs);
    if (own_end) batch.end(i) = inputs[*own_end];
  }
  Access::data(batch).saves = saves;
  return batch;
}

}  // namespace hemiola::detail
