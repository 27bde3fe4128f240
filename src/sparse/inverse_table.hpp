#pragma once

#include <hemiola/kernels/linalg/sparse_pattern.hpp>

#include <numeric>
#include <vector>

namespace hemiola::detail {

/// For each number below `count`, the places at which a table holds it, in ascending order.
struct InverseTable {
  std::vector<int> start = {0};
  std::vector<int> place;

  InverseTable() = default;
  InverseTable(const std::vector<int>& table, int count) : start(count + 1), place(table.size()) {
    for (const int number : table) ++start[number + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<int> next = start;
    for (std::size_t k = 0; k < table.size(); ++k) place[next[table[k]]++] = static_cast<int>(k);
  }

  template <class Mirror>
  Gathering placed(Mirror& mirror) const {
    return {static_cast<int>(start.size()) - 1, static_cast<int>(place.size()), mirror.input(start),
            mirror.input(place)};
  }
};

}  // namespace hemiola::detail
