#pragma once

#include <vector>

namespace hemiola::detail {

/// Which entries of a square matrix can be other than zero.
using Structure = std::vector<std::vector<bool>>;

/// An order of diagonal pivots that keeps the LU factors sparse, by Markowitz's rule.
std::vector<int> elimination_order(Structure structure);

struct Sparsity {
  int size = 0;
  int entries = 0;
  int with_fill = 0;
};

/// The rows of a matrix together with the fill of its factors, for elimination in the order given.
struct FilledRows {
  std::vector<int> row_start;
  std::vector<int> diagonal;
  std::vector<int> column;
  int fill = 0;
  int dense = 0;  ///< As in SparsePattern.

  FilledRows() = default;
  explicit FilledRows(Structure structure);

  int entry(int row, int col) const;
  Sparsity sparsity() const;
};

}  // namespace hemiola::detail
