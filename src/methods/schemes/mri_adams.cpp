// MRI forward Euler and the MRI Adams methods (sections 9 and 9.1), in their additive form.

#include "methods/schemes/families.hpp"

namespace hemiola::detail {

/// Equation 9.2: the fast part runs with the slow states frozen.
Outcome mri_forward_euler(StepWriter& step) {
  const Value slope = step.slope(step.slow(), 0, step.y);
  return {step.fast_solve(0, 1, step.y, {}) + slope, {}};
}

/// Equation 9.6. The estimate is the slow error of the method one order lower, which needs no second fast solve. Where
/// that passes through 0, the method's own slow error takes over.
Outcome mri_adams_bashforth(int order, StepWriter& step) {
  const Forcing R = step.past_slopes(order);
  const Value result = step.fast_solve(0, 1, step.y, R);
  if (order == 1) return {result, {}};
  const Table::Row error_constants = {1.0 / 2, 5.0 / 12, 3.0 / 8, 251.0 / 720};
  const Value expected = at(step.past_slopes(order - 1), 1.0);
  const Value end_slope = step.slope(step.slow(), 1, result);
  return {result,
          {error_constants.at(order - 2) * (end_slope - expected),
           error_constants.at(order - 1) * (end_slope - at(R, 1.0))}};
}

/// Equation 9.9. The predictor is the MRI form of Adams-Bashforth: the survey's single-rate one would be unstable with
/// a stiff fast part, and this one is an embedded solution too.
Outcome mri_adams_moulton(int order, StepWriter& step) {
  const Value predicted = step.fast_solve(0, 1, step.y, step.past_slopes(order - 1));
  const Value result =
      step.fast_solve(0, 1, step.y, step.past_slopes(order - 1, step.slope(step.slow(), 1, predicted)));
  return {result, {result - predicted}};
}

}  // namespace hemiola::detail
