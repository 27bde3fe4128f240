// MRI forward Euler and the MRI Adams methods (sections 9 and 9.1), in their additive form.

#include "methods/schemes/families.hpp"

namespace hemiola::detail {

/// Equation 9.2: the fast part runs with the slow states frozen.
Outcome mri_forward_euler(StepWriter& step) {
  const Value slope = step.slope(step.slow(), 0, step.y);
  return {step.fast_solve(0, 1, step.y, {}) + slope, {}};
}

/// Equation 9.6. The estimate is the slow error of the method one order lower, which needs no second fast solve.
Outcome mri_adams_bashforth(int order, StepWriter& step) {
  const Value result = step.fast_solve(0, 1, step.y, step.past_slopes(order));
  if (order == 1) return {result, {}};
  const Table::Row error_constants = {1.0 / 2, 5.0 / 12, 3.0 / 8};
  const Value expected = at(step.past_slopes(order - 1), 1.0);
  return {result, {error_constants.at(order - 2) * (step.slope(step.slow(), 1, result) - expected)}};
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
