#pragma once

#include <hemiola/tables.hpp>

#include <utility>

namespace hemiola::detail {

/// A vector that a step will compute, as a weighted sum of the results of its operations. By default it is 0.
class Value {
 public:
  /// Sources with their weights, none of which is 0, by rising source.
  using Weights = std::vector<std::pair<int, double>>;

  Value() = default;
  explicit Value(int source) : weights_{{source, 1.0}} {}

  const Weights& weights() const { return weights_; }

  double operator[](int source) const;

  Value& add(double factor, const Value& other);
  Value& operator+=(const Value& other) { return add(1, other); }
  friend Value operator*(double factor, Value value);
  friend Value operator+(Value a, const Value& b) {
    a += b;
    return a;
  }
  friend Value operator-(Value a, const Value& b) {
    a.add(-1, b);
    return a;
  }
  friend bool operator==(const Value& a, const Value& b) { return a.weights_ == b.weights_; }

 private:
  Weights weights_;
};

using Values = std::vector<Value>;

/// The coefficients of a polynomial in the fast time, from the constant on.
using Forcing = Values;

Forcing operator+(Forcing a, const Forcing& b);
Forcing operator*(const Table::Row& polynomial, const Value& value);

/// A coefficient, where rows leave out their trailing zeros.
double at(const Table::Row& row, std::size_t j);
double total(const Table::Row& row);
Table::Row row_of(const Table::Matrix& matrix, std::size_t i);

/// Row i of each power's matrix.
Table::Matrix rows_of(const std::vector<Table::Matrix>& powers, std::size_t i);

/// The sum of weights[j] values[j] over the values there are so far. With a row for each power, a polynomial of such.
Value weigh(const Table::Row& weights, const Values& values);
Forcing weigh(const Table::Matrix& weights, const Values& values);

/// The sum of weights[j] x[j]. With a row for each power, the mean from 0 to 1 of the polynomial of such.
double dot(const Table::Row& weights, const Table::Row& x);
double mean_dot(const Table::Matrix& weights, const Table::Row& x);

/// The coefficients of the polynomial that is 1 at node j and 0 at the others.
Table::Row lagrange_basis(const Table::Row& nodes, std::size_t j);

/// A polynomial's value.
Value at(const Forcing& p, double x);

/// For a polynomial p: its mean from 0 to 1, its derivative, and length p(from + length x).
Value mean(const Forcing& p);
Forcing derivative(const Forcing& p);
Forcing piece(const Forcing& p, double from, double length);

}  // namespace hemiola::detail
