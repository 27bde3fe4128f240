// What stands in for the Euler values of a state that has settled (step 4 of the survey's section 8.3).
//
// Euler's values with the step h are a Newton series: y_l = y_0 + sum_j binomial(l, j) h^j d_j(h), where d_j is their
// jth forward difference over h^j. Each d_j has an expansion in h, which begins with the jth derivative of the
// solution. The rows from j to r sample it, so the polynomial in h through those samples has all its terms up to the
// power H^r of the step. With these polynomials, the series has the expansion of the Euler values at any h, to that
// power.
//
// Stand-ins lie on the polynomials. So a later row may use all the rows before it, whenever the state has settled.

#include "methods/extrapolation/murx_table.hpp"

#include "methods/extrapolation/aitken_neville.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

double binomial(int n, int k) { return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k; }

/// d_j(1 / n) from the rows up to `last`, or d_j(0) for n = 0.
Value divided_difference(int j, int last, int n) {
  const Table::Row weights = row_weights(j, last, n);
  Value sum;
  for (int row = j; row <= last; ++row) {
    for (int l = 1; l <= j; ++l) {
      sum.add(weights[row - 1] * std::pow(row, j) * std::pow(-1, j - l) * binomial(j, l),
              Value(MurxTable::index(row, l)));
    }
  }
  return sum;
}

Value stand_in(int n, int l) {
  Value sum;
  for (int j = 1; j <= l && j < n; ++j) sum.add(binomial(l, j) / std::pow(n, j), divided_difference(j, n - 1, n));
  return sum;
}

Value end_slope(int last) {
  Value sum;
  for (int j = 1; j <= last; ++j) sum.add(1 / std::tgamma(j), divided_difference(j, last, 0));
  return sum;
}

}  // namespace

MurxTable make_murx_table(std::vector<SchemeTerm>& terms) {
  const auto store = [&terms](const Value& value) {
    const SchemeSum sum{static_cast<int>(terms.size()), static_cast<int>(value.weights().size())};
    for (const auto& [index, weight] : value.weights()) terms.push_back({index, weight});
    return sum;
  };
  MurxTable table{};
  Values ends;
  for (int n = 1; n <= MurxTable::rows; ++n) {
    for (int l = 1; l <= n; ++l) table.stand_in[MurxTable::index(n, l)] = store(stand_in(n, l));
    ends.emplace_back(MurxTable::index(n, n));
    const Value rise = weigh(row_weights(1, n), ends);
    table.rise[n - 1] = store(rise);
    table.error[n - 1] = store(rise - weigh(row_weights(2, n), ends));
    table.end_slope[n - 1] = store(end_slope(n));
  }
  return table;
}

}  // namespace hemiola::detail
