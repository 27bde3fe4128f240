// Internal-stage predictor-corrector MRI-GARK methods (section 9.5, equation 9.23). Each stage is predicted by an
// implicit solve of the whole system, from the slopes at the corrected stages before it, and then corrected.

#include "methods/schemes/estimates.hpp"
#include "methods/schemes/families.hpp"

namespace hemiola::detail {

Outcome step_of(const Table::IpcMriGark& table, std::optional<int> embedded_order, StepWriter& step) {
  const Table::Row& c = table.c;
  Value Y = step.y;
  Forcing R;
  Value predicted_slope;
  Values K;
  Values S;
  std::vector<SlopeSample> samples;
  Values Z;  // The slow part of each predictor's increment.
  for (std::size_t i = 0; i < c.size(); ++i) {
    const Table::Row a = row_of(table.a, i);
    const Value P = step.stage(step.whole(), c[i], step.y + weigh(a, K), at(a, i), Y).state;
    predicted_slope = step.slope(step.slow(), c[i], P);
    Z.push_back(weigh(a, S) + at(a, i) * predicted_slope);

    R = weigh(rows_of(table.delta, i), Z);
    Y = step.fast_solve(i > 0 ? c[i - 1] : 0, c[i], Y, R);
    K.push_back(step.slope(step.whole(), c[i], Y));
    S.push_back(step.slope(step.slow(), c[i], Y));
    samples.push_back({S.back(), c[i], dot(a, c), dot(a, c)});
  }
  if (!embedded_order) return {Y, {}};

  // The coupling error takes the place of the embedded solution's fast solve.
  const Value first_slope = step.slope(step.slow(), 0, step.y);
  SlowPath path(step, Y, first_slope, S.back());
  const int q = *embedded_order;
  const Value defect = q <= 2 ? path.trapezoid_defect() : start_defect(step, first_slope, samples, q);
  const Value error = mean(R) - mean(weigh(table.delta_hat, Z));
  return {Y, {error, defect, prediction_defect(step, Y, predicted_slope), path.coupling_error()}};
}

}  // namespace hemiola::detail
