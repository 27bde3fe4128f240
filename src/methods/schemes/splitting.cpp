// Operator splitting, as a baseline. The slow part takes explicit steps of the splitting's own order.

#include "methods/schemes/families.hpp"

namespace hemiola::detail {
namespace {

Value heun(StepWriter step) {
  const Value first = step.slope(step.slow(), 0, step.y);
  return step.y + 0.5 * (first + step.slope(step.slow(), 1, step.y + first));
}

}  // namespace

Outcome lie_splitting(StepWriter& step) {
  return {step.fast_solve(0, 1, step.y + step.slope(step.slow(), 0, step.y), {}), {}};
}

Outcome strang_splitting(StepWriter& step) {
  const Value reached = step.fast_solve(0, 1, heun(step.substep(0, 0.5, step.y)), {});
  return {heun(step.substep(0.5, 0.5, reached)), {}};
}

}  // namespace hemiola::detail
