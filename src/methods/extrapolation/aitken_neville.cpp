#include "methods/extrapolation/aitken_neville.hpp"

namespace hemiola::detail {
namespace {

EulerBase::Step take_row(const EulerBase& base, int n, StepWriter step) {
  EulerBase::Step row;
  EulerBase::Stepper stepper;
  for (int l = 0; l < n; ++l) {
    StepWriter part = step.substep(static_cast<double>(l) / n, 1.0 / n, step.y + row.increments.sum());
    if (l == 0) stepper = base.prepare(part);
    const EulerBase::Step one = stepper(part);
    row.increments.accumulate(1, one.increments, step);
    if (l == base.blind_edge * (n - 1)) row.edge_slopes.accumulate(n, one.edge_slopes, step);
  }
  return row;
}

}  // namespace

Table::Row row_weights(int first, int last, int n) {
  const double h = n == 0 ? 0 : 1.0 / n;
  Table::Row weights(last);
  for (int j = first; j <= last; ++j) {
    weights[j - 1] = 1;
    for (int i = first; i <= last; ++i) {
      if (i != j) weights[j - 1] *= (h * i - 1) * j / (i - j);
    }
  }
  return weights;
}

/// Each entry of the table is a weighted sum of the rows, so only those that are wanted are formed.
Extrapolation extrapolate(const EulerBase& base, int rows, StepWriter& step) {
  const Table::Row weights = row_weights(1, rows);
  ByPart result;
  ByPart edge_slopes;
  Values increments;
  for (int n = 1; n <= rows; ++n) {
    const EulerBase::Step row = take_row(base, n, n == rows ? step : step.unwatched());
    result.accumulate(weights[n - 1], row.increments, step);
    edge_slopes.accumulate(weights[n - 1], row.edge_slopes, step);
    increments.push_back(row.increments.sum());
  }
  const Value end = step.y + result.sum();
  if (rows == 1) return {result, {end, {}}};

  const auto estimate = [&](int last) {
    return weigh(row_weights(1, last), increments) - weigh(row_weights(2, last), increments);
  };
  // All rows may miss a sudden change close to the blind edge. The slope there then differs from their extrapolated
  // one.
  const auto defect = [&](Parts parts, const Value& expected, int steps) {
    const Value slope = step.slope(parts, base.blind_edge, base.blind_edge == 0 ? step.y : end);
    return (1.0 / steps) * step.damp(parts, slope - expected);
  };
  const Values errors = {estimate(rows), defect(step.fast, edge_slopes.fast, rows * base.m),
                         defect(step.slow(), edge_slopes.slow, rows)};
  return {result, {end, errors, 1, estimate(rows - 1)}};
}

}  // namespace hemiola::detail
