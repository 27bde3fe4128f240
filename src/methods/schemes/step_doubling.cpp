#include "methods/schemes/families.hpp"

#include <map>
#include <set>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;

bool is_slope(const Operation& operation) { return operation.kind == Kind::slope || operation.kind == Kind::implicit; }

/// What the slopes of these parts have added to a value, by themselves and through forcings, since a number of
/// operations.
Value increment(const std::vector<SymbolicOperation>& operations, std::size_t since, Parts parts, const Value& value) {
  Value sum;
  for (const auto& [source, weight] : value.weights()) {
    if (static_cast<std::size_t>(source) <= since) continue;
    const SymbolicOperation& symbolic = operations[source - 1];
    const bool is_increment = is_slope(symbolic.operation) || symbolic.operation.kind == Kind::sum;
    if (is_increment && symbolic.operation.parts == parts) sum += weight * Value(source);
    if (symbolic.operation.kind == Kind::fast_solve)
      sum += weight * increment(operations, since, parts, symbolic.second);
  }
  return sum;
}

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

}  // namespace

/// The halves are not extrapolated, which would cost an implicit method its stability. Instead the difference is taken
/// whole, as the error of the single step.
///
/// All three steps may take their last slow slope before a sudden change, and agree in missing it. So the halves are
/// also held against Simpson's rule, which is of order 4 and takes a slope at the very end.
Outcome doubled_step(const Formula& formula, int order, StepWriter& step) {
  const Value whole = step.keep(formula(step).result);
  const std::set<Parts> checked = order <= 4 ? integrated_parts(step) : std::set<Parts>();

  StepWriter first = step.substep(0, 0.5, step.y);
  const Outcome first_half = formula(first);
  const Value& first_result = first_half.result;
  const Value first_error = first_half.errors.empty() ? Value() : step.keep(first_half.errors.front());
  std::map<Parts, Value> defects;
  for (const Parts parts : checked) {
    defects[parts] =
        step.keep((1.0 / 6) * step.slope(parts, 0, step.y) - increment(step.operations(), 0, parts, first_result));
  }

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
  for (auto& [parts, defect] : defects) {
    defect += (8.0 / 6) * second.slope(parts, 0, second.y) - increment(step.operations(), halfway, parts, result);
    defect += (1.0 / 6) * step.slope(parts, 1, result);
    errors.push_back(step.damp(parts, defect));
  }
  return {result, errors, is_embedded ? 1 : 0};
}

}  // namespace hemiola::detail
