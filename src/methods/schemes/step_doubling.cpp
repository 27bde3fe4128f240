#include "methods/schemes/estimates.hpp"
#include "methods/schemes/families.hpp"

#include <map>
#include <set>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;

bool is_slope(const Operation& operation) { return operation.kind == Kind::slope || operation.kind == Kind::implicit; }

/// The slow parts whose slopes a step sums as a quadrature rule. Rosenbrock stages are no such sum.
std::set<Parts> integrated_parts(const StepWriter& step) {
  std::set<Parts> parts;
  for (const SymbolicOperation& symbolic : step.operations()) {
    if (symbolic.operation.kind == Kind::linearize) return {};
    if (is_slope(symbolic.operation) && (symbolic.operation.parts & step.fast) == 0)
      parts.insert(symbolic.operation.parts);
  }
  return parts;
}

/// Euler steps that take a part through the step have errors that add up to half the change in its slope times their
/// length. Half of that keeps below the difference of a doubled step, unless that is blind.
Value euler_defect(StepWriter& step, Parts parts, double length, const Value& result) {
  const Value first = step.slope(parts, 0, step.y);
  return (length / 4) * step.damp(parts, step.slope(parts, 1, result) - first);
}

/// Where the slow states carry the fast part over a threshold, the whole step and the halves both err by O(H^2), and
/// may do so alike.
Value error_at_threshold(StepWriter& step, const std::set<Parts>& slow_parts, const Value& result, const Value& rise) {
  Value first;
  Value last;
  for (const Parts parts : slow_parts) {
    first += step.slope(parts, 0, step.y);
    last += step.slope(parts, 1, result);
  }
  return SlowPath(step, result, first, last, rise).threshold_error(SlowPath::usual_miss / 4);
}

}  // namespace

/// The halves are not extrapolated, which would cost an implicit method its stability. Instead the difference is taken
/// whole, as the error of the single step.
///
/// All three steps may take their last slow slope before a sudden change, and agree in missing it. So the halves are
/// also held against Simpson's rule, which is of order 4 and takes a slope at the very end. Where that rule does not
/// apply, Euler steps are held against the trapezoidal one: of two that make up a longer one, the second may end with a
/// change that neither sees.
Outcome doubled_step(const Formula& formula, int order, int micro_steps, StepWriter& step) {
  const Value whole = step.keep(formula(step).result);
  const std::set<Parts> checked = order <= 4 ? integrated_parts(step) : std::set<Parts>();

  StepWriter first = step.substep(0, 0.5, step.y);
  const Outcome first_half = formula(first);
  const Value& first_result = first_half.result;
  const Value first_error = first_half.errors.empty() ? Value() : step.keep(first_half.errors.front());
  std::map<Parts, Value> defects;
  for (const Parts parts : checked) {
    defects[parts] = step.keep((1.0 / 6) * step.slope(parts, 0, step.y) - step.added_by(parts, first_result));
  }

  const Value first_rise = step.keep(step.added_by(step.slow(), first_result));

  StepWriter second = step.substep(0.5, 0.5, step.keep(first_result));
  const std::size_t halfway = step.operations().size();
  const Outcome second_half = formula(second);
  const Value& result = second_half.result;

  Values errors = {result - whole};
  const bool is_embedded = !second_half.errors.empty();
  if (is_embedded) {
    const Value embedded = first_error + second_half.errors.front();
    errors.push_back(step.fast_terms(embedded));
    errors.push_back(embedded - errors.back());
  }
  const bool checks_micro_steps = order == 1 && micro_steps > 0 && !is_embedded;
  if (checks_micro_steps) errors.push_back(euler_defect(step, step.fast, 0.5 / micro_steps, result));
  if (order == 1 && checked.empty()) errors.push_back(euler_defect(step, step.slow(), 0.5, result));
  for (auto& [parts, defect] : defects) {
    defect += (8.0 / 6) * second.slope(parts, 0, second.y) - step.added_by(parts, result, halfway);
    defect += (1.0 / 6) * step.slope(parts, 1, result);
    errors.push_back(step.damp(parts, defect));
  }
  if (micro_steps == 0 && order > 2 && !checked.empty()) {
    errors.push_back(
        error_at_threshold(step, checked, result, first_rise + step.added_by(step.slow(), result, halfway)));
  }
  return {result, errors, is_embedded || checks_micro_steps ? 1 : 0};
}

}  // namespace hemiola::detail
