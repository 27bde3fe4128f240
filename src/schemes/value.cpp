#include "schemes/value.hpp"

#include <cmath>

namespace hemiola::detail {

Value& Value::operator+=(const Value& other) {
  constexpr double rounding = 1e-15;
  for (const auto& [source, weight] : other.weights_) {
    const double sum = weights_[source] += weight;
    // What has cancelled must not be computed, nor let a NaN through.
    if (std::abs(sum) <= rounding * std::abs(weight)) weights_.erase(source);
  }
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

double at(const Table::Row& row, std::size_t j) { return j < row.size() ? row[j] : 0; }

Table::Row row_of(const Table::Matrix& matrix, std::size_t i) { return i < matrix.size() ? matrix[i] : Table::Row(); }

Table::Matrix rows_of(const std::vector<Table::Matrix>& powers, std::size_t i) {
  Table::Matrix rows;
  for (const Table::Matrix& matrix : powers) rows.push_back(row_of(matrix, i));
  return rows;
}

Value weigh(const Table::Row& weights, const Values& values) {
  Value sum;
  for (std::size_t j = 0; j < values.size(); ++j) sum += at(weights, j) * values[j];
  return sum;
}

Forcing weigh(const Table::Matrix& weights, const Values& values) {
  Forcing forcing;
  for (const Table::Row& row : weights) forcing.push_back(weigh(row, values));
  return forcing;
}

Value at_one(const Forcing& p) { return weigh(Table::Row(p.size(), 1.0), p); }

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
