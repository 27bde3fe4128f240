#include "schemes/families.hpp"

#include <algorithm>
#include <set>

namespace hemiola::detail {
namespace {

using Kind = Operation::Kind;

bool is_slope(const Operation& operation) { return operation.kind == Kind::slope || operation.kind == Kind::implicit; }

/// What the slopes of these parts have added to a value, by themselves and through forcings, since a number of drafts.
Value increment(const std::vector<Draft>& drafts, std::size_t since, Parts parts, const Value& value) {
  Value sum;
  for (const auto& [source, weight] : value.weights()) {
    if (static_cast<std::size_t>(source) <= since) continue;
    const Draft& draft = drafts[source - 1];
    if (is_slope(draft.operation) && draft.operation.parts == parts) sum += weight * Value(source);
    if (draft.operation.kind == Kind::flow) sum += weight * increment(drafts, since, parts, draft.second);
  }
  return sum;
}

/// The slow parts whose slopes a step sums as a quadrature rule. Rosenbrock stages are no such sum.
std::set<Parts> integrated_parts(const StepWriter& step) {
  std::set<Parts> parts;
  for (const Draft& draft : step.drafts()) {
    if (draft.operation.kind == Kind::linearize) return {};
    if (is_slope(draft.operation) && (draft.operation.parts & step.fast) == 0) parts.insert(draft.operation.parts);
  }
  return parts;
}

bool is_implicit(const StepWriter& step, Parts parts) {
  return std::any_of(step.drafts().begin(), step.drafts().end(), [&](const Draft& draft) {
    return draft.operation.kind == Kind::implicit && (draft.operation.parts & parts) != 0;
  });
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
  const Value first_result = formula(first).result;
  std::map<Parts, Value> defects;
  for (const Parts parts : checked) {
    defects[parts] =
        step.keep((1.0 / 6) * step.slope(parts, 0, step.y) - increment(step.drafts(), 0, parts, first_result));
  }

  StepWriter second = step.substep(0.5, 0.5, step.keep(first_result));
  const std::size_t halfway = step.drafts().size();
  const Value result = formula(second).result;

  Values errors = {result - whole};
  for (auto& [parts, defect] : defects) {
    defect += (8.0 / 6) * second.slope(parts, 0, second.y) - increment(step.drafts(), halfway, parts, result);
    defect += (1.0 / 6) * step.slope(parts, 1, result);
    // A stiff part's defect is damped as its stages damp it.
    errors.push_back(is_implicit(step, parts) ? step.solve_linear(defect) : defect);
  }
  return {result, errors};
}

}  // namespace hemiola::detail
