#include "methods/schemes/value.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hemiola::detail {

double Value::operator[](int source) const {
  const auto term =
      std::find_if(weights_.begin(), weights_.end(), [&](const auto& own) { return own.first == source; });
  return term != weights_.end() ? term->second : 0;
}

Value& Value::add(double factor, const Value& other) {
  constexpr double rounding = 1e-15;
  if (factor == 0 || other.weights_.empty()) return *this;
  Weights sum;
  sum.reserve(weights_.size() + other.weights_.size());
  auto own = weights_.begin();
  for (const auto& [source, weight] : other.weights_) {
    while (own != weights_.end() && own->first < source) sum.push_back(*own++);
    const double both = factor * weight + (own != weights_.end() && own->first == source ? (own++)->second : 0);
    // What has cancelled must not be computed, nor let a NaN through.
    if (!(std::abs(both) <= rounding * std::abs(factor * weight))) sum.emplace_back(source, both);
  }
  sum.insert(sum.end(), own, weights_.end());
  weights_ = std::move(sum);
  return *this;
}

Value operator*(double factor, Value value) {
  if (factor == 0) return {};
  for (auto& term : value.weights_) term.second *= factor;
  return value;
}

Forcing operator+(Forcing a, const Forcing& b) {
  if (a.size() < b.size()) a.resize(b.size());
  for (std::size_t k = 0; k < b.size(); ++k) a[k] += b[k];
  return a;
}

Forcing operator*(const Table::Row& polynomial, const Value& value) {
  Forcing product;
  for (const double coefficient : polynomial) product.push_back(coefficient * value);
  return product;
}

double at(const Table::Row& row, std::size_t j) { return j < row.size() ? row[j] : 0; }

double total(const Table::Row& row) { return std::accumulate(row.begin(), row.end(), 0.0); }

Table::Row row_of(const Table::Matrix& matrix, std::size_t i) { return i < matrix.size() ? matrix[i] : Table::Row(); }

Table::Matrix rows_of(const std::vector<Table::Matrix>& powers, std::size_t i) {
  Table::Matrix rows;
  for (const Table::Matrix& matrix : powers) rows.push_back(row_of(matrix, i));
  return rows;
}

Value weigh(const Table::Row& weights, const Values& values) {
  Value sum;
  for (std::size_t j = 0; j < values.size(); ++j) sum.add(at(weights, j), values[j]);
  return sum;
}

Forcing weigh(const Table::Matrix& weights, const Values& values) {
  Forcing forcing;
  for (const Table::Row& row : weights) forcing.push_back(weigh(row, values));
  return forcing;
}

double dot(const Table::Row& weights, const Table::Row& x) {
  double sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) sum += at(weights, j) * x[j];
  return sum;
}

double mean_dot(const Table::Matrix& weights, const Table::Row& x) {
  double sum = 0;
  for (std::size_t k = 0; k < weights.size(); ++k) sum += dot(weights[k], x) / static_cast<double>(k + 1);
  return sum;
}

Table::Row lagrange_basis(const Table::Row& nodes, std::size_t j) {
  Table::Row product(nodes.size());
  product[0] = 1;
  for (std::size_t other = 0; other < nodes.size(); ++other) {
    for (std::size_t k = nodes.size(); other != j && k-- > 0;) {
      product[k] = ((k > 0 ? product[k - 1] : 0) - nodes[other] * product[k]) / (nodes[j] - nodes[other]);
    }
  }
  return product;
}

Value at(const Forcing& p, double x) {
  Value sum;
  for (auto coefficient = p.rbegin(); coefficient != p.rend(); ++coefficient) sum = x * sum + *coefficient;
  return sum;
}

Value mean(const Forcing& p) {
  Value sum;
  for (std::size_t k = 0; k < p.size(); ++k) sum += (1 / static_cast<double>(k + 1)) * p[k];
  return sum;
}

Forcing derivative(const Forcing& p) {
  Forcing slope;
  for (std::size_t k = 1; k < p.size(); ++k) slope.push_back(static_cast<double>(k) * p[k]);
  return slope;
}

Forcing piece(const Forcing& p, double from, double length) {
  Forcing sum(p.size());
  for (auto coefficient = p.rbegin(); coefficient != p.rend(); ++coefficient) {
    for (std::size_t k = sum.size() - 1; k > 0; --k) sum[k] = from * sum[k] + length * sum[k - 1];
    sum[0] = from * sum[0] + length * *coefficient;
  }
  return sum;
}

}  // namespace hemiola::detail
