// Internal-stage predictor-corrector MRI-GARK methods (section 9.5, equation 9.23). Each stage is predicted by an
// implicit solve of the whole system, from the slopes at the corrected stages before it, and then corrected.

#include "methods/schemes/families.hpp"

namespace hemiola::detail {

Outcome step_of(const Table::IpcMriGark& table, std::optional<int> embedded_order, StepWriter& step) {
  const Table::Row& c = table.c;
  Value Y = step.y;
  Value before;
  Value predicted_slope;
  Values K;
  Values S;
  Values Z;  // The slow part of each predictor's increment.
  double from = 0;
  for (std::size_t i = 0; i < c.size(); ++i) {
    const Table::Row a = row_of(table.a, i);
    const Value P = step.stage(step.whole(), c[i], step.y + weigh(a, K), at(a, i), Y).state;
    predicted_slope = step.slope(step.slow(), c[i], P);
    Z.push_back(weigh(a, S) + at(a, i) * predicted_slope);

    before = Y;
    from = i > 0 ? c[i - 1] : 0;
    Y = step.fast_solve(from, c[i], before, weigh(rows_of(table.delta, i), Z));
    K.push_back(step.slope(step.whole(), c[i], Y));
    S.push_back(step.slope(step.slow(), c[i], Y));
  }
  if (!embedded_order) return {Y, {}};
  const Value embedded = step.fast_solve(from, 1, before, weigh(table.delta_hat, Z));
  return {Y, {Y - embedded, prediction_defect(step, Y, predicted_slope)}};
}

}  // namespace hemiola::detail
