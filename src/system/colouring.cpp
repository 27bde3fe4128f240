#include "system/colouring.hpp"

#include "sparse/inverse_table.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace hemiola::detail {

void check_pattern(const Pattern& pattern, int size, const char* term) {
  const auto refuse = [term](const std::string& cause) {
    throw std::invalid_argument(std::string("hemiola: the pattern of the ") + term + " term " + cause);
  };
  const std::vector<int>& starts = pattern.row_start;
  if (starts.size() != size + std::size_t{1}) {
    refuse("has " + std::to_string(std::max<std::size_t>(starts.size(), 1) - 1) + " rows, but the system has " +
           std::to_string(size) + " states");
  }
  if (starts.front() != 0 || starts.back() != static_cast<int>(pattern.columns.size()) ||
      !std::is_sorted(starts.begin(), starts.end())) {
    refuse("needs row starts that rise from 0 to the number of its columns");
  }
  for (int row = 0; row < size; ++row) {
    for (int e = starts[row]; e < starts[row + 1]; ++e) {
      const int column = pattern.columns[e];
      if (column < 0 || column >= size)
        refuse("has the column " + std::to_string(column) + " in row " + std::to_string(row));
    }
  }
}

Pattern merged(const std::vector<const Pattern*>& patterns, int size) {
  Pattern result;
  std::vector<int> columns;
  for (int row = 0; row < size; ++row) {
    columns = {row};
    for (const Pattern* pattern : patterns) {
      const auto first = pattern->columns.begin();
      columns.insert(columns.end(), first + pattern->row_start[row], first + pattern->row_start[row + 1]);
    }
    std::sort(columns.begin(), columns.end());
    columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
    result.add_row(columns);
  }
  return result;
}

std::vector<int> colour_columns(const Pattern& pattern) {
  const auto size = static_cast<int>(pattern.row_start.size()) - 1;
  const InverseTable entries(pattern.columns, size);
  std::vector<int> row_of;
  for (int row = 0; row < size; ++row) row_of.resize(pattern.row_start[row + 1], row);

  std::vector<int> colours(size);
  std::vector<int> barred_for(size + 1, -1);
  for (int column = 0; column < size; ++column) {
    for (int k = entries.start[column]; k < entries.start[column + 1]; ++k) {
      const int row = row_of[entries.place[k]];
      for (int e = pattern.row_start[row]; e < pattern.row_start[row + 1]; ++e) {
        if (pattern.columns[e] < column) barred_for[colours[pattern.columns[e]]] = column;
      }
    }
    while (barred_for[colours[column]] == column) ++colours[column];
  }
  return colours;
}

}  // namespace hemiola::detail
