#pragma once

#include <hemiola/tables.hpp>

#include <map>

namespace hemiola::detail {

/// A vector that a step will compute, as a weighted sum of the results of its operations. By default it is 0.
class Value {
 public:
  Value() = default;
  explicit Value(int source) : weights_{{source, 1.0}} {}

  const std::map<int, double>& weights() const { return weights_; }

  Value& operator+=(const Value& other);
  friend Value operator*(double factor, Value value);
  friend Value operator+(Value a, const Value& b) { return a += b; }
  friend Value operator-(Value a, const Value& b) { return a += -1.0 * b; }
  friend bool operator==(const Value& a, const Value& b) { return a.weights_ == b.weights_; }

 private:
  std::map<int, double> weights_;
};

using Values = std::vector<Value>;

/// The coefficients of a polynomial in the fast time, from the constant on.
using Forcing = Values;

Forcing operator+(Forcing a, const Forcing& b);

/// A coefficient, where rows leave out their trailing zeros.
double at(const Table::Row& row, std::size_t j);
Table::Row row_of(const Table::Matrix& matrix, std::size_t i);

/// Row i of each power's matrix.
Table::Matrix rows_of(const std::vector<Table::Matrix>& powers, std::size_t i);

/// The sum of weights[j] values[j] over the values there are so far. With a row for each power, a polynomial of such.
Value weigh(const Table::Row& weights, const Values& values);
Forcing weigh(const Table::Matrix& weights, const Values& values);

/// For a polynomial p: p(1), its mean from 0 to 1, its derivative, and length p(from + length x).
Value at_one(const Forcing& p);
Value mean(const Forcing& p);
Forcing derivative(const Forcing& p);
Forcing piece(const Forcing& p, double from, double length);

}  // namespace hemiola::detail
