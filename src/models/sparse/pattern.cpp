#include "models/sparse/pattern.hpp"

namespace hemiola::detail {

OrderedPattern::OrderedPattern(const Structure& structure)
    : order_(elimination_order(structure)), place_(order_.size()), ones_(order_.size(), 1.0) {
  const auto size = static_cast<int>(order_.size());
  Structure ordered(size, std::vector<bool>(size));
  for (int i = 0; i < size; ++i) {
    place_[order_[i]] = i;
    for (int j = 0; j < size; ++j) ordered[i][j] = structure[order_[i]][order_[j]];
  }
  rows_ = FilledRows(std::move(ordered));
}

}  // namespace hemiola::detail
