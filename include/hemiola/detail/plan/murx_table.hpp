#pragma once

#include <hemiola/detail/plan/scheme.hpp>

namespace hemiola::detail {

/// Sums over the increments that the Euler steps of MURX have made since the start of the step.
struct MurxTable {
  static constexpr int rows = 6;
  static constexpr int increments = rows * (rows + 1) / 2;

  /// That of the first l of the n steps in row n. Both count from 1.
  HEMIOLA_CONSTEXPR static int index(int n, int l) { return n * (n - 1) / 2 + l - 1; }

  SchemeSum stand_in[increments];  ///< For a settled state, from the rows before.

  // From the rows up to each one.
  SchemeSum rise[rows];
  SchemeSum error[rows];
  SchemeSum end_slope[rows];  ///< Times the step.
};

}  // namespace hemiola::detail
