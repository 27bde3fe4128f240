#include "methods/tables/definitions.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace hemiola::detail {
namespace {

template <std::size_t Capacity>
void fill(double (&target)[Capacity], const Row& source) {
  if (source.size() > Capacity) throw std::length_error("a row of coefficients is longer than its table allows");
  std::copy(source.begin(), source.end(), target);
}

template <std::size_t Capacity, std::size_t Columns>
void fill(double (&target)[Capacity][Columns], const Matrix& source) {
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

/// Gives a table a dense output of order 2: theta m + theta (theta - 1) q, where q is the shortest set of weights whose
/// sum of stages is h^2 y'' / 2 to that order.
void derive_dense_output(RosenbrockTable& table) {
  const int s = table.stages;
  // Stage i is d_i h y' + e_i h^2 y''.
  const Row d(table.d, table.d + s);
  Row e(s);
  for (int i = 0; i < s; ++i) {
    e[i] = table.gamma * std::inner_product(table.C[i], table.C[i] + i, e.begin(), table.c[i] + d[i]);
  }
  const auto dot = [](const Row& a, const Row& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); };
  Row q = e;
  for (int i = 0; i < s; ++i) q[i] -= dot(d, e) / dot(d, d) * d[i];
  const double scale = 0.5 / dot(q, e);
  table.dense_degree = 2;
  for (int i = 0; i < s; ++i) {
    table.dense[1][i] = scale * q[i];
    table.dense[0][i] = table.m[i] - scale * q[i];
  }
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
  table.ends_with_defect = method.ends_with_defect;
  fill(table.c, method.c);
  fill(table.d, method.d);
  fill(table.a, method.a);
  fill(table.C, method.C);
  fill(table.m, method.m);
  fill_difference(table.error, method.m, method.m_hat);
  table.dense_degree = static_cast<int>(method.dense.size());
  fill(table.dense, method.dense);
  if (table.dense_degree == 0) derive_dense_output(table);
  for (int i = 1; i < table.stages; ++i) {
    table.repeats_point[i] = table.c[i] == table.c[i - 1] && same(table.a[i], table.a[i - 1]);
  }
  return table;
}

RosenbrockTable without_end_defect(RosenbrockTable table) {
  if (!std::exchange(table.ends_with_defect, false)) return table;
  --table.stages;
  derive_dense_output(table);
  return table;
}

}  // namespace hemiola::detail
