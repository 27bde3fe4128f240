#include "methods/extrapolation/linear_euler.hpp"

namespace hemiola::detail {
namespace {

/// One linear system gives the slow step together with a fast one of this length. That is kept if it is a micro-step.
/// The other micro-steps see the slow part on a straight line.
EulerBase linear_euler(int m, bool is_compound) {
  const double h = 1.0 / m;
  const double length = is_compound ? h : 1;
  const int kept = is_compound ? 1 : 0;
  const auto prepare = [=](StepWriter& first) -> EulerBase::Stepper {
    const Value f_t = first.linearize_pair(1, length);
    if (kept < m) first.linearize(first.fast, h);
    return [=](StepWriter& step) mutable {
      const Value slope = step.slope(step.slow(), 0, step.y);
      const Value fast_slope = step.slope(step.fast, 0, step.y);
      const Value both = step.solve_linear(step.whole(), slope + length * fast_slope + f_t);
      const Value discarded = step.increment(step.fast, both - slope - first.derivative(step.slow(), 1, both));
      const Value slow = step.increment(step.slow(), both - discarded);
      Value fast;
      Value latest = discarded;
      for (int l = 0; l < m; ++l) {
        if (l >= kept) {
          const Value F = l == 0 ? fast_slope : step.slope(step.fast, l * h, step.y + (l * h) * slow + fast);
          latest = step.solve_linear(step.fast, h * F);
        }
        fast = step.increment(step.fast, fast + latest);
        step.watch((l + 1) * h, step.y + ((l + 1) * h) * slow + fast);
      }
      return EulerBase::Step{{slow, fast}, {slow, m * latest}};
    };
  };
  return {prepare, m, 1};
}

}  // namespace

EulerBase slowest_first_linear_euler(int m) { return linear_euler(m, false); }
EulerBase compound_linear_euler(int m) { return linear_euler(m, true); }

}  // namespace hemiola::detail
