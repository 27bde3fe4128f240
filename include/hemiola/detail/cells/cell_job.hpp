#pragma once

#include <hemiola/detail/plan/scheme.hpp>
#include <hemiola/report.hpp>

namespace hemiola::detail {

/// Some numbers for each cell, in the caller's layout.
template <class T>
struct CellArray {
  struct Row {
    T* data;
    std::int64_t stride;

    HEMIOLA_CONSTEXPR T& operator[](int i) const { return data[i * stride]; }
  };

  T* data = nullptr;
  std::int64_t cell_stride = 0;
  std::int64_t item_stride = 0;

  HEMIOLA_CONSTEXPR Row operator[](std::int64_t cell) const { return {data + cell * cell_stride, item_stride}; }
};

/// y' = fast(t, y) + sum_k x^k forcing[k], where x = (t - start) / duration runs from 0 to 1.
struct CellJob {
  double start = 0;
  double duration = 0;
  CellArray<double> y;
  CellArray<const double> parameters;
  CellArray<const double> forcing[Operation::most_powers];
  int powers = 0;

  // What a slow step asks of its fast solve.
  double step_scale = 1;   ///< Multiplies a fixed step.
  double tightening = 1;   ///< Multiplies rtol.
  bool estimates = false;  ///< Whether fixed steps are to estimate their errors.
};

/// The sum or the extreme of each figure over the cells.
struct CellTotals {
  std::int64_t inner_steps = 0;
  std::int64_t fast_evaluations = 0;
  std::int64_t fast_capacity = 0;  ///< The same in all lanes, busy or idle.
  std::int64_t jacobians = 0;
  std::int64_t factorizations = 0;
  std::int64_t failed = 0;
  std::int64_t first_failed = INT64_MAX;
  double fixed_step_error = 0;  ///< The largest estimate of one fixed step.
  double summed_errors = 0;     ///< The largest sum over one cell's adaptive steps.

  Counters counters() const { return {0, 0, inner_steps, 0, fast_evaluations, jacobians, factorizations}; }
};

}  // namespace hemiola::detail
