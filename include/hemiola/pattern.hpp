#pragma once

#include <vector>

namespace hemiola {

/// Where a Jacobian may have entries. Row i has `columns[k]` for row_start[i] <= k < row_start[i + 1], in any order and
/// with repeats.
struct Pattern {
  std::vector<int> row_start;
  std::vector<int> columns;

  /// Adds the next row.
  void add_row(const std::vector<int>& its_columns) {
    if (row_start.empty()) row_start.push_back(0);
    columns.insert(columns.end(), its_columns.begin(), its_columns.end());
    row_start.push_back(static_cast<int>(columns.size()));
  }
};

}  // namespace hemiola
