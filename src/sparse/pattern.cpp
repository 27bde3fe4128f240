#include "sparse/pattern.hpp"

namespace hemiola::detail {

OrderedPattern::OrderedPattern(const Structure& structure)
    : order_(elimination_order(structure)), place_(order_.size()), ones_(order_.size(), 1.0) {
  for (std::size_t i = 0; i < order_.size(); ++i) place_[order_[i]] = static_cast<int>(i);
  rows_ = FilledRows(reordered(structure, order_));
}

}  // namespace hemiola::detail
