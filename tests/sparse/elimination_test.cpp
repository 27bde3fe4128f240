// Against the definitions, carried out on a full matrix.

#include "sparse/elimination.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace elimination_test {

using namespace hemiola::detail;
using Full = std::vector<std::vector<bool>>;

/// Some rows and columns are nearly full, as those of a radical are.
Structure random_structure(std::mt19937& random) {
  const int size = 1 + static_cast<int>(random() % 60);
  Structure structure(size);
  const auto any = [&] { return static_cast<int>(random() % size); };
  const int hub = any();
  for (auto entries = size * (random() % 5); entries > 0; --entries) structure[any()].push_back(any());
  for (auto entries = size * (random() % 2); entries > 0; --entries) {
    structure[hub].push_back(any());
    structure[any()].push_back(hub);
  }
  return structure;
}

Full full_of(const Structure& structure) {
  Full full(structure.size(), std::vector<bool>(structure.size()));
  for (std::size_t i = 0; i < structure.size(); ++i) {
    full[i][i] = true;
    for (const int j : structure[i]) full[i][j] = true;
  }
  return full;
}

void eliminate(Full& full, int pivot, std::vector<int>& left) {
  left.erase(std::find(left.begin(), left.end(), pivot));
  for (const int i : left) {
    for (const int j : left) full[i][j] = full[i][j] || (full[i][pivot] && full[pivot][j]);
  }
}

std::vector<int> indices_of(const Structure& structure) {
  std::vector<int> all(structure.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

TEST(Elimination, EachPivotIsTheFirstOfLeastMarkowitzCost) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const Structure structure = random_structure(random);
    Full full = full_of(structure);
    std::vector<int> left = indices_of(structure);
    const auto cost = [&](int k) {
      return (std::count_if(left.begin(), left.end(), [&](int j) -> bool { return full[k][j]; }) - 1) *
             (std::count_if(left.begin(), left.end(), [&](int i) -> bool { return full[i][k]; }) - 1);
    };
    for (const int pivot : elimination_order(structure)) {
      ASSERT_EQ(pivot, *std::min_element(left.begin(), left.end(), [&](int a, int b) { return cost(a) < cost(b); }));
      eliminate(full, pivot, left);
    }
    EXPECT_TRUE(left.empty());
  }
}

TEST(Elimination, RowsHoldTheirFillAndTheCornerAndNothingElse) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 100; ++trial) {
    const Structure structure = random_structure(random);
    const auto size = static_cast<int>(structure.size());
    Full full = full_of(structure);
    std::int64_t given = 0;
    for (const auto& row : full) given += std::count(row.begin(), row.end(), true);
    std::vector<int> left = indices_of(structure);
    for (int pivot = 0; pivot < size; ++pivot) eliminate(full, pivot, left);

    const FilledRows rows(structure);
    EXPECT_EQ(rows.sparsity().entries, given);
    for (int i = 0; i < size; ++i) {
      std::vector<int> expected;
      for (int j = 0; j < size; ++j) {
        if (full[i][j] || std::min(i, j) >= size - rows.dense) expected.push_back(j);
      }
      ASSERT_EQ(std::vector(rows.column.begin() + rows.row_start[i], rows.column.begin() + rows.row_start[i + 1]),
                expected);
      EXPECT_EQ(rows.column[rows.diagonal[i]], i);
    }
  }
}

}  // namespace elimination_test
