#include "support/problems.hpp"

#include <gmock/gmock.h>

namespace {

using namespace support;
using hemiola::Status;

HEMIOLA_IN_EACH_SHAPE(Newton);

bool iterates(const hemiola::MethodInfo& method) { return is_multirate(method) && !is_linearly_implicit(method); }

hemiola::Options explicit_inside(const hemiola::MethodInfo& method, double tolerance) {
  return adaptive(method.name, takes_inner(method) ? "tsit5" : "", tolerance);
}

TEST_P(Newton, AStiffSlowPartCostsFewSteps) {
  for (const hemiola::MethodInfo& method : stiff_methods()) {
    SCOPED_TRACE(method.name);
    const hemiola::Result result =
        solve(Equation::pulses, ensemble_of({1e6}, 1, 0, 0, 2), explicit_inside(method, 1e-3));
    EXPECT_NEAR(result.final(0, 1), std::pow(std::sin(2), 8), 1e-2);
    EXPECT_LT(result.totals().steps + result.totals().rejected, 2000);
  }
}

TEST_P(Newton, ALinearProblemAtFixedStepsNeedsOneJacobianAndOneFactorization) {
  for (const hemiola::MethodInfo& method : stiff_methods()) {
    // With a finite ratio, each part has a matrix of its own.
    if (!iterates(method) || method.finite_ratio) continue;
    hemiola::Options options = without_events(explicit_inside(method, 1e-8));
    options.step = 0.1;
    const hemiola::Counters work = solve(Equation::pulses, ensemble_of({50}, 1, 0, 0.3, 2.3), options).totals();
    EXPECT_EQ(work.steps, 20) << method.name;
    EXPECT_EQ(work.jacobians, 1) << method.name;
    EXPECT_EQ(work.factorizations, 1) << method.name;
  }
}

// The first step, near 4, is cut several times in a row. With a stale shift the iteration would stall, and be given a
// second Jacobian.
TEST_P(Newton, RejectionsInARowGiveTheOldJacobianItsNewShift) {
  for (const hemiola::MethodInfo& method : stiff_methods()) {
    SCOPED_TRACE(method.name);
    hemiola::Options options = explicit_inside(method, 1e-6);
    options.events = {{}, {hemiola::Event::Direction::up, true}};
    const hemiola::Result result = solve(Equation::pulses, ensemble_of({3}, 0, 0, 0, 400), options);
    EXPECT_GE(result.totals().rejected, 2);
    EXPECT_NEAR(result.final(0, 1), std::pow(std::sin(event_time), 8), 1e-4);
    if (method.finite_ratio) continue;  // Each part, and each ratio of a coupled pair, has a Jacobian of its own.
    EXPECT_LE(result.totals().jacobians, iterates(method) ? 1 : 1000);
  }
}

// The Jacobian falls from 3e6 to 0.5. The root of v = 1 - 1e6 v^3 is far from where the iteration starts.
TEST_P(Newton, RecoversFromDivergence) {
  hemiola::Options options = adaptive("mri-gark-backward-euler", "tsit5", 1e-10);
  options.step = 1;
  const hemiola::Result one_step = solve(Equation::slow_cubic, ensemble_of({1e6}, 0, 1, 0, 1), options);
  const double v = one_step.final(0, 1);
  EXPECT_NEAR(v + 1e6 * v * v * v, 1, 1e-7);
  EXPECT_GT(one_step.totals().jacobians, 2);

  for (const hemiola::MethodInfo& method : stiff_methods()) {
    const hemiola::Result result =
        solve(Equation::slow_cubic, ensemble_of({1e6}, 0, 1, 0, 1), explicit_inside(method, 1e-6));
    EXPECT_NEAR(result.final(0, 1), 1 / std::sqrt(1 + 2e6), 1e-4) << method.name;
  }
}

// v = 1 + v^3 / 2 has no root near 1: the solution blows up within the step.
TEST_P(Newton, AFixedStepWithoutASolutionFails) {
  hemiola::Options options = adaptive("mri-gark-backward-euler", "tsit5", 1e-6);
  options.step = 1;
  const hemiola::Result result = solve(Equation::slow_cubic, ensemble_of({-0.5, 0.5}, 0, 1, 0, 1), options);
  EXPECT_THAT(result.report(0).status, testing::AnyOf(Status::no_convergence, Status::step_too_long));
  EXPECT_EQ(result.reached(0, 1), 1);
  EXPECT_EQ(result.report(1).status, Status::ok);
}

// With a diagonal gamma, a step of 1 is singular for p = 1 / gamma.
TEST_P(Newton, ABadPivotFailsAFixedStepAndShortensAnAdaptiveOne) {
  for (const auto& [method, p] :
       {std::pair{"mri-gark-irk21a", 2.0}, {"spc-sdirk4", 4.0}, {"mri-gark-row3", 2.0}, {"mri-rodas", 4.0}}) {
    SCOPED_TRACE(method);
    hemiola::Options options = adaptive(method, "tsit5", 1e-3);
    const hemiola::Ensemble ensemble = ensemble_of({p}, 0, 0, 0, 100);
    options.max_step = 1;
    const hemiola::Result adapted = solve(Equation::slow_growth, ensemble, options);
    EXPECT_GT(adapted.totals().rejected, 0);
    EXPECT_EQ(adapted.final(0, 1), 0);

    options.step.swap(options.max_step);
    const hemiola::Result fixed = solve(Equation::slow_growth, ensemble_of({p}, 0, 1, 0, 100), options);
    EXPECT_EQ(fixed.report(0).status, Status::singular_matrix);
    EXPECT_EQ(fixed.reached(0, 1), 1);
  }
}

}  // namespace
