#pragma once

#include <hemiola/kernels/linalg/sparse_pattern.hpp>

#include "sparse/elimination.hpp"

namespace hemiola::detail {

/// Owns the SparsePattern of a Jacobian without scales or borders, ordered to keep its factors sparse.
class OrderedPattern {
 public:
  explicit OrderedPattern(const Structure& structure = {});

  /// Where the derivative of one state's equation by another state lies.
  int entry(int equation, int state) const { return rows_.entry(place_[equation], place_[state]); }

  /// The states in the order of their elimination.
  const std::vector<int>& order() const { return order_; }

  Sparsity sparsity() const { return rows_.sparsity(); }

  /// The pattern, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  SparsePattern placed(Mirror& mirror) const {
    const auto size = static_cast<int>(order_.size());
    const double* ones = mirror.input(ones_);
    return {size,
            size,
            static_cast<int>(rows_.column.size()),
            mirror.input(rows_.row_start),
            mirror.input(rows_.diagonal),
            mirror.input(rows_.column),
            mirror.input(order_),
            ones,
            ones,
            rows_.dense};
  }

 private:
  std::vector<int> order_;
  std::vector<int> place_;  ///< The inverse of the order.
  std::vector<double> ones_;
  FilledRows rows_;
};

}  // namespace hemiola::detail
