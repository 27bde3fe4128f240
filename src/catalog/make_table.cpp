#include "catalog/definitions.hpp"

#include <Eigen/Core>
#include <Eigen/LU>

#include <algorithm>
#include <stdexcept>

namespace hemiola::detail {
namespace {

template <std::size_t Capacity>
void fill(double (&target)[Capacity], const Row& source) {
  if (source.size() > Capacity) throw std::length_error("a row of coefficients is longer than its table allows");
  std::copy(source.begin(), source.end(), target);
}

template <std::size_t Capacity, std::size_t Columns>
void fill(double (&target)[Capacity][Columns], const Rows& source) {
  if (source.size() > Capacity) throw std::length_error("a method has more rows than its table allows");
  for (std::size_t i = 0; i < source.size(); ++i) fill(target[i], source[i]);
}

template <std::size_t Capacity>
void fill_difference(double (&target)[Capacity], const Row& a, const Row& b) {
  fill(target, a);
  for (std::size_t i = 0; i < b.size(); ++i) target[i] -= b[i];
}

template <std::size_t Capacity>
bool same(const double (&a)[Capacity], const double (&b)[Capacity]) {
  return std::equal(a, a + Capacity, b);
}

/// Finds the smallest weights that predict the slow slope at the step's end from those of the stages, with an error of
/// O(H^q). H times the defect then has the order of the embedded estimate. For q <= 3 the prediction must be exact for
/// 1, c, c^2 and A c, where A is the Butcher matrix of the slow method.
void derive_end_defect(MriGarkTable& table, int q) {
  if (q > 3) throw std::length_error("the end defect is derived for embedded orders up to 3");
  const int last = table.stages - 1;
  const double unseen = 1.0 - table.c[last - 1];

  Eigen::MatrixXd moments(4, table.stages);
  double a_c = 0.0;
  for (int i = 0; i <= last; ++i) {
    for (int k = 0; k < table.terms; ++k) {
      for (int j = 0; j < i; ++j) a_c += table.rows[i].omega[k][j] / (k + 1) * table.c[j];
    }
    moments.col(i) << 1.0, table.c[i], table.c[i] * table.c[i], a_c;
  }
  const Eigen::MatrixXd conditions = moments.topRows(q == 3 ? 4 : q);
  const Eigen::MatrixXd known = conditions.leftCols(last);
  const Eigen::MatrixXd gram = known * known.transpose();
  const Eigen::VectorXd weights = known.transpose() * gram.fullPivLu().solve(conditions.col(last));

  // A defect that grows evenly over the unseen part of the step adds up to this share of H.
  const double share = unseen / 2;
  for (int j = 0; j < last; ++j) table.end_defect[j] = -share * weights[j];
  table.end_defect[last] = share;
}

}  // namespace

ExplicitRkTable make_table(const ExplicitRkDefinition& method) {
  ExplicitRkTable table{};
  table.stages = static_cast<int>(method.c.size());
  table.dense_degree = static_cast<int>(method.dense.size());
  fill(table.c, method.c);
  fill(table.a, method.a);
  fill(table.b, method.b);
  fill_difference(table.error, method.b, method.b_hat);
  fill(table.dense, method.dense);
  // Without dense output, side steps would overwrite the last slope before its reuse.
  table.last_is_next_first = table.dense_degree > 0 && same(table.a[table.stages - 1], table.b);
  return table;
}

RosenbrockTable make_table(const RosenbrockDefinition& method) {
  RosenbrockTable table{};
  table.stages = static_cast<int>(method.c.size());
  table.gamma = method.gamma;
  fill(table.c, method.c);
  fill(table.d, method.d);
  fill(table.a, method.a);
  fill(table.C, method.C);
  fill(table.m, method.m);
  fill_difference(table.error, method.m, method.m_hat);
  for (int i = 1; i < table.stages; ++i) {
    table.repeats_point[i] = table.c[i] == table.c[i - 1] && same(table.a[i], table.a[i - 1]);
  }
  return table;
}

MriGarkTable make_table(const MriGarkDefinition& method) {
  MriGarkTable table{};
  table.stages = static_cast<int>(method.c.size());
  table.terms = static_cast<int>(method.omega.size());
  fill(table.c, method.c);
  for (int i = 0; i < table.stages; ++i) {
    Rows powers;
    for (const Rows& matrix : method.omega) powers.push_back(matrix.at(i));
    fill(table.rows[i].omega, powers);
  }
  fill(table.embedded.omega, method.omega_hat);
  if (method.heading.embedded_order) derive_end_defect(table, *method.heading.embedded_order);
  return table;
}

}  // namespace hemiola::detail
