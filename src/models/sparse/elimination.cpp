#include "models/sparse/elimination.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace hemiola::detail {
namespace {

/// Adds the fill that a pivot causes among the remaining rows and columns, and reports each new entry.
template <class OnFill>
void eliminate(Structure& structure, int pivot, const std::vector<int>& remaining, OnFill on_fill) {
  std::vector<int> columns;
  std::copy_if(remaining.begin(), remaining.end(), std::back_inserter(columns),
               [&](int j) -> bool { return structure[pivot][j]; });
  for (const int i : remaining) {
    if (!structure[i][pivot]) continue;
    for (const int j : columns) {
      if (!structure[i][j]) on_fill(i, j);
      structure[i][j] = true;
    }
  }
}

/// Widens the dense corner for as long as the next row and column are nearly full, since a zero there costs less than
/// an index. Returns its size, and counts the new entries in `fill`.
int fill_corner(Structure& structure, int& fill) {
  constexpr double least_share = 0.6;
  const int size = static_cast<int>(structure.size());
  for (int k = size - 1; k >= 0; --k) {
    const int beyond = size - 1 - k;
    int missing = 0;
    for (int j = k + 1; j < size; ++j) missing += (structure[k][j] ? 0 : 1) + (structure[j][k] ? 0 : 1);
    if (missing > (1 - least_share) * 2 * beyond) return beyond;
    for (int j = k + 1; j < size; ++j) structure[k][j] = structure[j][k] = true;
    fill += missing;
  }
  return size;
}

std::vector<int> all_indices(const Structure& structure) {
  std::vector<int> indices(structure.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

std::vector<int> elimination_order(Structure structure) {
  std::vector<int> remaining = all_indices(structure);
  std::vector<std::int64_t> in_row(structure.size());
  std::vector<std::int64_t> in_column(structure.size());
  const auto count = [&](int i, int j) {
    ++in_row[i];
    ++in_column[j];
  };
  for (const int i : remaining) {
    structure[i][i] = true;
    for (const int j : remaining) {
      if (i != j && structure[i][j]) count(i, j);
    }
  }

  std::vector<int> order;
  while (!remaining.empty()) {
    const auto cheapest = std::min_element(remaining.begin(), remaining.end(), [&](int a, int b) {
      return in_row[a] * in_column[a] < in_row[b] * in_column[b];
    });
    const int pivot = order.emplace_back(*cheapest);
    remaining.erase(cheapest);
    eliminate(structure, pivot, remaining, count);
    for (const int i : remaining) {
      in_row[i] -= structure[i][pivot] ? 1 : 0;
      in_column[i] -= structure[pivot][i] ? 1 : 0;
    }
  }
  return order;
}

FilledRows::FilledRows(Structure structure) {
  const int size = static_cast<int>(structure.size());
  std::vector<int> remaining = all_indices(structure);
  for (const int i : remaining) structure[i][i] = true;
  for (int pivot = 0; pivot < size; ++pivot) {
    remaining.erase(remaining.begin());
    eliminate(structure, pivot, remaining, [this](int /*row*/, int /*col*/) { ++fill; });
  }
  dense = fill_corner(structure, fill);

  row_start.push_back(0);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      if (j == i) diagonal.push_back(static_cast<int>(column.size()));
      if (structure[i][j]) column.push_back(j);
    }
    row_start.push_back(static_cast<int>(column.size()));
  }
}

int FilledRows::entry(int row, int col) const {
  const auto found = std::lower_bound(column.begin() + row_start[row], column.begin() + row_start[row + 1], col);
  return static_cast<int>(found - column.begin());
}

Sparsity FilledRows::sparsity() const {
  const auto entries = static_cast<int>(column.size());
  return {static_cast<int>(diagonal.size()), entries - fill, entries};
}

}  // namespace hemiola::detail
