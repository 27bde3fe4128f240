#pragma once

// Coefficients as plain data, which can be copied to a device as they are. Indices start at 0.

#include <hemiola/kernels/platform/either_side.hpp>

namespace hemiola::detail {

inline constexpr int max_dense_degree = 4;

/// k_i = f(t + c_i h, y + h sum_j a_ij k_j), and the step is y + h sum_i b_i k_i.
struct ExplicitRkTable {
  static constexpr int max_stages = 16;

  int stages;
  bool last_is_next_first;  ///< The last stage is the step's result, so its slope starts the next step.
  int dense_degree;         ///< 0 if there is no dense output.
  double c[max_stages];
  double a[max_stages][max_stages];
  double b[max_stages];
  double error[max_stages];                    ///< b minus the embedded weights.
  double dense[max_dense_degree][max_stages];  ///< b_i(theta) = sum_k dense[k][i] theta^(k+1).
};

HEMIOLA_CONSTEXPR bool is_unrollable(const ExplicitRkTable& table, int stages) {
  return table.stages == stages && table.last_is_next_first && table.dense_degree > 0;
}

/// The transformed form of Hairer and Wanner (Solving ODEs II, IV.7.4), which needs no products with J:
/// (I / (h gamma) - J) u_i = f(t + c_i h, y + sum_j a_ij u_j) + sum_j C_ij u_j / h + h d_i df/dt,
/// and the step is y + sum_i m_i u_i.
struct RosenbrockTable {
  static constexpr int max_stages = 8;

  int stages;
  int dense_degree;  ///< 0 if there is no dense output.
  double gamma;
  bool ends_with_defect;           ///< The last stage only shows the estimate a front that the others would miss.
  bool repeats_point[max_stages];  ///< The stage evaluates f where the one before it did.
  double c[max_stages];
  double d[max_stages];
  double a[max_stages][max_stages];
  double C[max_stages][max_stages];
  double m[max_stages];
  double error[max_stages];                    ///< m minus the embedded weights.
  double dense[max_dense_degree][max_stages];  ///< m_i(theta) = sum_k dense[k][i] theta^(k+1).
};

}  // namespace hemiola::detail
