#include "sparse/elimination.hpp"

#include "support/size_of.hpp"

#include <algorithm>
#include <cstdint>
#include <queue>
#include <utility>

namespace hemiola::detail {
namespace {

/// The part of a matrix that is still to be eliminated, off its diagonal. Its lists may also hold eliminated indices.
class Remainder {
 public:
  explicit Remainder(Structure structure)
      : rows_(std::move(structure)),
        columns_(rows_.size()),
        in_row_(rows_.size()),
        in_column_(rows_.size()),
        is_left_(rows_.size(), true),
        left_(size_of(rows_)) {
    for (int i = 0; i < size_of(rows_); ++i) {
      std::vector<int>& row = rows_[i];
      std::sort(row.begin(), row.end());
      row.erase(std::remove(row.begin(), std::unique(row.begin(), row.end()), i), row.end());
      for (const int j : row) note(i, j);
    }
  }

  bool is_left(int i) const { return is_left_[i]; }
  bool is_full() const { return entries_ == left_ * (left_ - 1); }
  std::int64_t cost(int i) const { return in_row_[i] * in_column_[i]; }

  /// Adds the pivot's fill, and returns the indices whose cost has changed.
  std::vector<int> eliminate(int pivot) {
    is_left_[pivot] = false;
    --left_;
    std::vector<int> across = take_left(rows_[pivot]);
    const std::vector<int> down = take_left(columns_[pivot]);
    entries_ -= size_of(across) + size_of(down);
    for (const int j : across) --in_column_[j];
    for (const int i : down) {
      --in_row_[i];
      fill_row(i, across);
    }
    across.insert(across.end(), down.begin(), down.end());
    return across;
  }

 private:
  void note(int i, int j) {
    columns_[j].push_back(i);
    ++in_row_[i];
    ++in_column_[j];
    ++entries_;
  }

  void drop_eliminated(std::vector<int>& list) const {
    list.erase(std::remove_if(list.begin(), list.end(), [&](int i) { return !is_left_[i]; }), list.end());
  }

  std::vector<int> take_left(std::vector<int>& list) const {
    drop_eliminated(list);
    return std::move(list);
  }

  /// A long row is searched and not walked, so that a state which all others touch costs each pivot little.
  void fill_row(int i, const std::vector<int>& columns) {
    std::vector<int>& row = rows_[i];
    if (size_of(row) > 2 * in_row_[i]) drop_eliminated(row);
    const bool is_long = row.size() > 8 * columns.size();
    const auto known = static_cast<std::ptrdiff_t>(row.size());
    std::ptrdiff_t at = 0;
    for (const int j : columns) {
      if (is_long) at = std::lower_bound(row.begin() + at, row.begin() + known, j) - row.begin();
      while (at < known && row[at] < j) ++at;
      if (j == i || (at < known && row[at] == j)) continue;
      row.push_back(j);
      note(i, j);
    }
    std::inplace_merge(row.begin(), row.begin() + known, row.end());
  }

  Structure rows_;  ///< Sorted.
  Structure columns_;
  std::vector<std::int64_t> in_row_;
  std::vector<std::int64_t> in_column_;
  std::vector<bool> is_left_;
  std::int64_t left_;
  std::int64_t entries_ = 0;
};

}  // namespace

std::vector<int> elimination_order(Structure structure) {
  const int size = size_of(structure);
  Remainder remainder(std::move(structure));
  // An index is entered anew whenever its cost changes, and the older entries are passed over.
  using Offer = std::pair<std::int64_t, int>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  for (int i = 0; i < size; ++i) offers.emplace(remainder.cost(i), i);

  std::vector<int> order;
  while (!remainder.is_full()) {
    const auto [cost, pivot] = offers.top();
    offers.pop();
    if (!remainder.is_left(pivot) || cost != remainder.cost(pivot)) continue;
    order.push_back(pivot);
    for (const int i : remainder.eliminate(pivot)) offers.emplace(remainder.cost(i), i);
  }
  for (int i = 0; i < size; ++i) {
    if (remainder.is_left(i)) order.push_back(i);
  }
  return order;
}

Structure reordered(const Structure& structure, const std::vector<int>& order) {
  std::vector<int> place(order.size());
  for (int i = 0; i < size_of(order); ++i) place[order[i]] = i;
  Structure rows;
  for (const int i : order) {
    for (int& j : rows.emplace_back(structure[i])) j = place[j];
  }
  return rows;
}

/// A row gains the part beyond the diagonal of each earlier row in whose column it has an entry. Once a row k and a
/// later row i have entries in each other's columns, i holds all of k that lies beyond i, so that part of k need never
/// be read again (Eisenstat and Liu 1992).
FilledRows::FilledRows(const Structure& structure) : row_start{0} {
  const int size = size_of(structure);
  std::vector<int> seen_in(size, -1);
  std::vector<int> read_until;
  for (int i = 0; i < size; ++i) {
    const auto add = [&](int j) {
      if (std::exchange(seen_in[j], i) != i) column.push_back(j);
    };
    add(i);
    for (const int j : structure[i]) add(j);
    const int given = size_of(column);
    for (int e = row_start[i]; e < size_of(column); ++e) {
      const int k = column[e];
      if (k >= i) continue;
      for (int u = diagonal[k] + 1, end = read_until[k]; u < end; ++u) {
        add(column[u]);
        if (column[u] == i) read_until[k] = u + 1;
      }
    }
    fill += size_of(column) - given;
    std::sort(column.begin() + row_start[i], column.end());
    row_start.push_back(size_of(column));
    read_until.push_back(size_of(column));
    diagonal.push_back(entry(i, i));
  }
  fill_corner();
}

/// Widens the dense corner for as long as the next row and column are nearly full, since a zero there costs less than
/// an index.
void FilledRows::fill_corner() {
  constexpr double least_share = 0.6;
  const int size = size_of(diagonal);
  std::vector<int> off_diagonal(size);
  for (int i = 0; i < size; ++i) {
    for (int e = row_start[i]; e < row_start[i + 1]; ++e)
      off_diagonal[std::min(i, column[e])] += column[e] != i ? 1 : 0;
  }
  for (; dense < size; ++dense) {
    const int missing = 2 * dense - off_diagonal[size - 1 - dense];
    if (missing > (1 - least_share) * 2 * dense) break;
    fill += missing;
  }

  const int corner = size - dense;
  const std::vector<int> before = column;
  const std::vector<int> start = row_start;
  column.resize(row_start[corner]);
  for (int i = corner; i < size; ++i) {
    for (int e = start[i]; before[e] < corner; ++e) column.push_back(before[e]);
    diagonal[i] = size_of(column) + i - corner;
    for (int j = corner; j < size; ++j) column.push_back(j);
    row_start[i + 1] = size_of(column);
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
