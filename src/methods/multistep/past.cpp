#include "methods/multistep/past.hpp"

namespace hemiola::detail {

/// Euler's explicit method takes its only slope itself.
Track GridMemory::recall(const Multistep& method, double spacing, StepWriter& step) const {
  const bool is_forward_euler = method.order == 1 && method.base == MultistepBase::adams_bashforth;
  Values past_values = values.recall(spacing, step);
  Values past_slopes = is_forward_euler ? Values{step.slope(values.parts, 0, step.y)} : slopes.recall(spacing, step);
  return {method.base, method.order, values.parts, spacing, std::move(past_values), std::move(past_slopes)};
}

void GridMemory::remember(const Values& latest_values, const Values& latest_slopes, double spacing,
                          StepWriter& step) const {
  values.remember(latest_values, spacing, step);
  slopes.remember(latest_slopes, spacing, step);
}

/// A formula keeps its order under a change of the step only with one more sample than it reads. The polynomials of the
/// coupling, and a predictor, enter a step times its size, and need no more than they read.
Past::Past(const Multistep& method, const Split& split) {
  const int p = method.order;
  const bool is_bdf = method.base == MultistepBase::bdf;
  int used = 0;
  const auto memory = [&](Parts parts, bool of_slopes, int samples) {
    const Memory one{parts, of_slopes, p > 1 && samples > 0 ? samples : of_slopes ? 0 : 1, used};
    used += one.size();
    return one;
  };
  const auto grid = [&](Parts parts, int values, int slopes) {
    return GridMemory{memory(parts, false, values), memory(parts, true, is_bdf ? 0 : slopes)};
  };

  const bool predicts = method.strategy == Multistep::Strategy::compound ||
                        method.strategy == Multistep::Strategy::compound_fastest_first;
  const bool extrapolates =
      method.strategy == Multistep::Strategy::slowest_first && method.base != MultistepBase::adams_bashforth;
  slow = grid(split.slow(), is_bdf ? p + 1 : p, p);
  fine = grid(split.fast, is_bdf ? p + 1 : method.strategy == Multistep::Strategy::generalized_compound ? p : 0, p);
  coarse = grid(split.fast, extrapolates || (predicts && is_bdf) ? p : 0, predicts ? p - 1 : 0);
}

/// The step is cut into pieces no longer than micro-steps, and each is taken by extrapolation to the method's order.
/// The past is fitted to their ends. That leaves out the very start, where a stiff part may not have settled.
Outcome start_up(const Multistep& method, int m, StepWriter& step) {
  struct Samples {
    Values values;
    Values slopes;
  };
  const int nodes = method.order + 1;
  const int between = (m + nodes - 1) / nodes;
  const int pieces = nodes * between;
  const EulerBase base = euler_base_of(method, 1);

  ByPart reached;
  ByPart error;
  ByPart defects;
  Samples slow;
  Samples fine;
  Samples coarse;
  for (int l = 1; l <= pieces; ++l) {
    StepWriter piece = step.substep(static_cast<double>(l - 1) / pieces, 1.0 / pieces, step.y + reached.sum());
    const auto [increments, outcome] = extrapolate(base, method.order, piece);
    reached.accumulate(1, increments, step);
    const Value fast_error = step.fast_terms(outcome.errors[0]);
    error.accumulate(1, {outcome.errors[0] - fast_error, fast_error}, step);
    defects.accumulate(1, {outcome.errors[2], outcome.errors[1]}, step);

    const auto sample = [&](Samples& samples, Parts parts, const Value& value) {
      samples.values.insert(samples.values.begin(), value);
      samples.slopes.insert(samples.slopes.begin(),
                            step.slope(parts, static_cast<double>(l) / pieces, step.y + reached.sum()));
    };
    if (l > pieces - nodes) sample(fine, step.fast, reached.fast);
    if (l % between != 0) continue;
    sample(slow, step.slow(), reached.slow);
    sample(coarse, step.fast, reached.fast);
  }

  const Past past(method, step);
  past.slow.remember(slow.values, slow.slopes, 1.0 / nodes, step);
  past.fine.remember(fine.values, fine.slopes, 1.0 / pieces, step);
  past.coarse.remember(coarse.values, coarse.slopes, 1.0 / nodes, step);
  return {step.y + reached.sum(), {error.sum(), defects.fast, defects.slow}, 1};
}

}  // namespace hemiola::detail
