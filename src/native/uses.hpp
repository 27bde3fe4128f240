#pragma once

#include "native/listing.hpp"

#include <numeric>

namespace hemiola::detail::native {

/// For each node, those that have it as an operand, in order, and once for each time that they do.
class Uses {
 public:
  explicit Uses(const std::vector<Node>& nodes) : start_(nodes.size() + 1) {
    for (const Node& node : nodes) {
      for (const int operand : node.operands) {
        if (operand >= 0) ++start_[operand];
      }
    }
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    users_.resize(start_.back());
    for (int id = static_cast<int>(nodes.size()) - 1; id >= 0; --id) {
      for (const int operand : nodes[id].operands) {
        if (operand >= 0) users_[--start_[operand]] = id;
      }
    }
  }

  const int* begin(int id) const { return users_.data() + start_[id]; }
  const int* end(int id) const { return users_.data() + start_[id + 1]; }

 private:
  std::vector<int> start_;
  std::vector<int> users_;
};

}  // namespace hemiola::detail::native
