// MR-GARK-ROW methods (section 7). The survey gives their structures alone, so every coupling here is derived.
// All keep their order with any approximation of the Jacobian.

#include "methods/tables/gark_definitions.hpp"

namespace hemiola::detail {
namespace {

/// A W-method, and how a micro-step reads a finished step of it: y(theta) = y + sum_jk mu[k][j] theta^(k+1) k_j.
struct RowBase {
  GarkBase method;
  Matrix mu;
  Matrix D;  ///< Corrects the compound first step to order 3.
};

constexpr double ros2_gamma = 1.7071067811865475;  // 1 + 1 / sqrt(2)

RowBase ros2() {
  const double g = ros2_gamma;
  return {{Matrix{{}, {1}}, {0.5, 0.5}, {1}, Matrix{{g}, {-2 * g, g}}}, Matrix{{0.5, 0.5}}, Matrix()};
}

RowBase ros34pw2() {
  const Matrix alpha = Matrix{{}, {0.87173304301691801}, {0.84457060015369423, -0.11299064236484185}, {0, 0, 1}};
  const Matrix gamma = Matrix{{0.435866521508459},
                              {-0.87173304301691801, 0.435866521508459},
                              {-0.90338057013044082, 0.054180672388095326, 0.435866521508459},
                              {0.24212380706095346, -1.2232505839045147, 0.54526025533510214, 0.435866521508459}};
  const Row b = {0.24212380706095346, -1.2232505839045147, 1.545260255335102, 0.435866521508459};
  const Row b_hat = {0.37810903145819369, -0.09604229221242318, 1.0 / 2, 0.2179332607542295};
  const Matrix mu = Matrix{{-0.6159436330120539, -11.566202971541408, 11.547220045447213, 1.634926559106249},
                           {0.8580674400730074, 10.34295238763689334, -10.001959790112110819, -1.19906003759779}};
  const Matrix D = Matrix{{},
                          {},
                          {-0.40275012368944374, 0.40275012368944374},
                          {1.5118875334081172, 1.7390923616479415, -3.2509798950560587}};
  return {{alpha, b, b_hat, gamma}, mu, D};
}

/// x A + y B, for square matrices of the size of A.
Matrix blend(double x, const Matrix& A, double y = 0, const Matrix& B = {}) {
  Matrix sum(A.size(), Row(A.size()));
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (std::size_t j = 0; j < A.size(); ++j) sum[i][j] = x * at(A[i], j) + y * at(row_of(B, i), j);
  }
  return sum;
}

/// A micro-step after all the slow stages. It sees the slow part's motion as its method would see a function of time.
GarkMicroStep following(const RowBase& base, double m, double l) {
  const std::size_t s = base.method.b.size();
  GarkMicroStep step{Matrix(s, Row(s)), {}, Matrix(s, Row(s))};
  for (std::size_t i = 0; i < s; ++i) {
    const double theta = (l - 1 + total(base.method.a[i])) / m;
    for (std::size_t j = 0; j < s; ++j) {
      for (int k = 0; k < static_cast<int>(base.mu.size()); ++k) {
        step.fast_slow[i][j] += base.mu[k][j] * std::pow(theta, k + 1);
        step.gamma_fast_slow[i][j] +=
            total(base.method.gamma[i]) / m * base.mu[k][j] * (k + 1) * std::pow((l - 1) / m, k);
      }
    }
  }
  return step;
}

/// Equation 7.10.
Table::MrGark compound_first_step(const RowBase& base) {
  const auto couple = [base](double m, double l) -> GarkMicroStep {
    if (l > 1) return following(base, m, l);
    const GarkBase& method = base.method;
    return {blend(1 / m, method.a, (1 - m) / (m * m), base.D), blend(m, method.a, m * (m - 1), base.D),
            blend(1 / m, method.gamma), blend(m, method.gamma)};
  };
  return {base.method, base.method, couple};
}

/// Equation 7.11.
Table::MrGark step_predictor_corrector(const RowBase& base) {
  return {base.method, base.method, [base](double m, double l) { return following(base, m, l); }, true};
}

/// Sections 7.2, 7.4 and 7.5, on ROS2. The micro-steps follow the line of the first slow stage, and the second slow
/// stage sees where they end. In the linear terms, each part sees the other's first slope, weighted by the row sums of
/// gamma. That meets the conditions of order 2: over all the stages, b alpha 1 = 1/2 and b gamma 1 = 0 for each pair of
/// parts.
Table::MrGark alternating(const GarkBase& fast, int first_to_see_slow_terms) {
  const auto couple = [=](double m, double l) {
    const double g = ros2_gamma;
    GarkMicroStep step{Matrix{{(l - 1) / m}, {l / m}}, Matrix{{}, {0.5, 0.5}}};
    if (l >= first_to_see_slow_terms && !fast.gamma.empty()) step.gamma_fast_slow = Matrix{{g / m}, {-g / m}};
    if (l == 1) step.gamma_slow_fast = Matrix{{g * m}, {-g * m}};
    return step;
  };
  return {fast, ros2().method, couple};
}

}  // namespace

std::vector<TableDefinition> mr_gark_ros_definitions() {
  const std::string structure =
      "Structure: M. Günther, A. Sandu, Multirate linearly-implicit GARK schemes, BIT 62 (2022) 869-901. The coupling "
      "is derived. Base: ";
  const std::string on_ros2 =
      structure + "J. G. Verwer, E. J. Spee, J. G. Blom, W. Hundsdorfer, SIAM J. Sci. Comput. 20 (1999) 1456-1480";
  const std::string on_ros34pw2 = structure + "J. Rang, L. Angermann, BIT 45 (2005) 761-787";
  const GarkBase heun{Matrix{{}, {1}}, {0.5, 0.5}, {1}};
  return {{{"mr-row-imex-ros2", 2, 1, alternating(heun, 1)}, on_ros2, true},
          {{"mr-row-cfs-ros2", 2, 1, compound_first_step(ros2())}, on_ros2, true},
          {{"mr-row-cfs-ros34pw2", 3, 2, compound_first_step(ros34pw2())}, on_ros34pw2, true},
          {{"mr-row-fsc-ros2", 2, 1, alternating(ros2().method, 1)}, on_ros2, true},
          {{"mr-row-decoupled-ros2", 2, 1, alternating(ros2().method, 2)}, on_ros2, true},
          {{"mr-row-spc-ros2", 2, 1, step_predictor_corrector(ros2())}, on_ros2, true},
          {{"mr-row-spc-ros34pw2", 3, 2, step_predictor_corrector(ros34pw2())}, on_ros34pw2, true}};
}

}  // namespace hemiola::detail
