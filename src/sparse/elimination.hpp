#pragma once

#include <vector>

namespace hemiola::detail {

/// For each row of a square matrix, the columns that can be other than zero, in any order and even repeated.
using Structure = std::vector<std::vector<int>>;

/// An order of diagonal pivots that keeps the LU factors sparse, by Markowitz's rule. Of equals it takes the first.
/// Generated headers hold indices that follow from this order, so it must not change.
std::vector<int> elimination_order(Structure structure);

/// The same matrix with its rows and columns in this order.
Structure reordered(const Structure& structure, const std::vector<int>& order);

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
  explicit FilledRows(const Structure& structure);

  int entry(int row, int col) const;
  Sparsity sparsity() const;

 private:
  void fill_corner();
};

}  // namespace hemiola::detail
