#pragma once

#include <hemiola/detail/plan/step_rules.hpp>
#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// Guesses a first step from y' and y''. Unlike the usual recipe, it does not depend on the unit of time.
template <class Space>
class FirstStep {
 public:
  using Real = typename Space::Real;

  KOKKOS_FUNCTION FirstStep(const Space& space, Arena& arena, const StepRules& rules)
      : work_(space, arena, rules.adaptive ? 3 : 0), space_(space) {}

  /// The size of a step from t, at most that of `limit`, whose sign gives the direction.
  template <class Problem>
  HEMIOLA_OUTLINED_ON_HOST Real choose(const Problem& problem, const StepRules& rules, Real t, Real limit,
                                       typename Space::ConstVector y, typename Space::Mask active) {
    const auto f = work_[0];
    const auto y_ahead = work_[1];
    const auto f_ahead = work_[2];
    const Real amplitude = max(problem.norm(y, y, y), 1.0);

    problem.evaluate(t, y, f);
    const Real first_rate = problem.norm(f, y, y) / amplitude;
    const Real dt = where(limit < 0.0, -0.01, 0.01) * min(abs(limit), 1.0 / first_rate);
    space_.assign(y_ahead, y + dt * f);
    problem.evaluate(t + dt, y_ahead, f_ahead);
    problem.count(active, 2);
    const Real second_rate = sqrt(problem.norm(f_ahead - f, y, y) / (abs(dt) * amplitude));

    // A solution that varies at this rate leaves an error of about amplitude (h rate)^order.
    const Real rate = max(first_rate, second_rate);
    const Real h = exp(log(amplitude) * (-1.0 / rules.estimate_order)) / rate;
    return min(abs(limit), h);
  }

  /// The first step of a whole integration. Where the equations show no scale of time, it follows the span,
  /// or `longest_span` if that is less.
  template <class Problem>
  HEMIOLA_INLINE Real choose_for_span(const Problem& problem, const StepRules& rules, Real t, Real end,
                                      typename Space::ConstVector y, typename Space::Mask active,
                                      double longest_span = infinity) {
    // This is no round number, so that the first steps do not sample a periodic term at one phase.
    constexpr double largest_share = 0.0094280904;
    const Real limit = largest_share * (end - t);
    const Real h = choose(problem, rules, t, limit, y, active);
    return where(h == abs(limit), min(h, largest_share * longest_span), h);
  }

 private:
  typename Space::template Vectors<3> work_;
  Space space_;
};

}  // namespace hemiola::detail
