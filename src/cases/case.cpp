#include "cases/case.hpp"

namespace hemiola::detail {

Ensemble Case::ensemble(std::int64_t first, std::int64_t count) const {
  Ensemble batch(model->traits(), count, start, end);
  const std::optional<std::size_t> own_end = members.find("end");
  for (std::int64_t i = 0; i < count; ++i) {
    const std::vector<double> inputs = members.values(first + i);
    model->set_member(batch, i, inputs);
    if (own_end) batch.end(i) = inputs[*own_end];
  }
  Access::data(batch).saves = saves;
  return batch;
}

}  // namespace hemiola::detail
