#include "support/problems.hpp"

namespace {

using namespace support;
using hemiola::Status;

HEMIOLA_IN_EACH_SHAPE(Failure);

TEST_P(Failure, ABlowUpEndsNearItsTimeAndSparesItsNeighbour) {
  for (const hemiola::Options& options : every_method(0)) {
    SCOPED_TRACE(describe(options));
    const hemiola::Result result = solve(Equation::blow_up, ensemble_of({1, -1}, 1, 0, 0, 2), options);
    EXPECT_NE(result.report(0).status, Status::ok);
    EXPECT_NEAR(result.report(0).t, 1, 1e-2);
    EXPECT_TRUE(std::isnan(result.final(0, 0)));
    EXPECT_GT(result.reached(0, 0), 100);
    EXPECT_NEAR(result.final(1, 0), 1.0 / 3, 1e-3);
  }
}

TEST_P(Failure, AModelWithoutAValueStopsWhereItLosesIt) {
  for (const hemiola::Options& options : every_method(0.125)) {
    SCOPED_TRACE(describe(options));
    hemiola::Ensemble ensemble = ensemble_of({0.55, -1}, 0, 0, 0, 1);
    ensemble.save_at({0.25, 0.75});
    const hemiola::Result result = solve(Equation::root, ensemble, options);
    EXPECT_EQ(result.failed(), 2);
    EXPECT_NEAR(result.report(0).t, 0.53, 0.031);
    EXPECT_NEAR(result.saved(0, 0, 0), (std::pow(0.55, 1.5) - std::pow(0.3, 1.5)) * 2 / 3,
                is_euler(options) ? 5e-3 : 1e-3);
    EXPECT_TRUE(std::isnan(result.saved(0, 1, 0)));
    EXPECT_EQ(result.report(1).status, Status::not_finite);
    EXPECT_EQ(result.report(1).t, 0);
  }
}

TEST_P(Failure, InputThatIsNotFiniteCostsNoStep) {
  hemiola::Ensemble ensemble = ensemble_of({1, NAN, 1, 1, 1}, 1, 1, 0, 1);
  ensemble.initial(0, 1) = NAN;
  ensemble.initial(2, 0) = INFINITY;
  ensemble.end(3) = NAN;
  for (const hemiola::Options& options : every_method(0.125)) {
    const hemiola::Result result = solve(Equation::constant, ensemble, options);
    for (int m = 0; m < 4; ++m) {
      EXPECT_EQ(result.report(m).status, Status::not_finite);
      EXPECT_EQ(result.report(m).counters.steps + result.report(m).counters.rejected, 0);
    }
    EXPECT_NEAR(result.final(4, 0), 2, rounding_of(options));
  }
}

TEST_P(Failure, TheBudgetBoundsSlowAndInnerSteps) {
  for (const char* inner : {"", "bs3"}) {
    hemiola::Options options;
    options.method = *inner == '\0' ? "bs3" : "mri-gark-erk33a";
    options.inner = inner;
    options.max_steps = 2000;
    const hemiola::Result result = solve(Equation::stiff, ensemble_of({1e9, 1}, 1, 0, 0, 1), options);
    const hemiola::Report& report = result.report(0);
    EXPECT_EQ(report.status, Status::too_many_steps);
    EXPECT_LE(report.counters.steps + report.counters.rejected, 2000);
    EXPECT_LE(report.counters.inner_steps, 2001);
    EXPECT_NEAR(result.final(1, 0), std::cos(1), 1e-4);
  }
}

// RODAS4 has gamma = 1/4, so a step of 1 makes I / (h gamma) - J singular for J = 4.
TEST_P(Failure, ABadPivotNeverReachesTheState) {
  hemiola::Options options;
  options.method = "rodas4";
  options.step = 1;
  const hemiola::Result result = solve(Equation::growth, ensemble_of({4, 4 + 1e-9, -4}, 1, 0, 0, 1), options);
  for (int m = 0; m < 2; ++m) {
    EXPECT_EQ(result.report(m).status, Status::singular_matrix);
    EXPECT_EQ(result.reached(m, 0), 1);
  }
  EXPECT_EQ(result.report(2).status, Status::ok);
}

TEST_P(Failure, AFixedStepCannotDampAGrowingMode) {
  for (const hemiola::MethodInfo& method : stiff_methods()) {
    hemiola::Options options;
    options.method = method.name;
    const hemiola::Result result =
        solve(Equation::slow_growth, ensemble_of({100, -100}, 0, 1e-60, 0, 1), with_step(options, 1));
    EXPECT_EQ(result.report(0).status, Status::step_too_long) << method.name;
    EXPECT_EQ(result.report(1).status, Status::ok) << method.name;
  }
}

TEST_P(Failure, ASlowStepNeverGoesOnAfterItsInnerSolveHasFailed) {
  for (hemiola::Options options : every_method(0)) {
    if (options.inner.empty()) continue;
    SCOPED_TRACE(describe(options));
    options.step = 0.25;
    const hemiola::Result result = solve(Equation::root, ensemble_of({0.6}, 0, 0, 0, 1), options);
    EXPECT_EQ(result.failed(), 1);
    EXPECT_EQ(result.report(0).t, 0.5);
    EXPECT_NEAR(result.reached(0, 0), (std::pow(0.6, 1.5) - std::pow(0.1, 1.5)) * 2 / 3, 1e-3);
  }
}

// Both methods weight the slow slope at the step's start by 0, and at t = 0 it is NaN.
TEST_P(Failure, ASlopeWithoutWeightIsNeverUsed) {
  const double sine_integral = 0.946083070367183;
  for (const char* method : {"spc-sdirk2", "ipc-sdirk3"}) {
    hemiola::Options options;
    options.method = method;
    options.step = 0.05;
    EXPECT_NEAR(solve(Equation::slow_sinc, ensemble_of({0}, 0, 0, 0, 1), options).final(0, 1), sine_integral, 1e-4);
  }
}

TEST_P(Failure, AFailureNamesItsTimeStepAndStateAndCanBeReplayedAlone) {
  for (hemiola::Options options : every_method(0)) {
    SCOPED_TRACE(describe(options));
    options.max_steps = 20000;
    const hemiola::Result result = solve(Equation::slow_cubic, ensemble_of({1, -1, 2}, 5, 1, 0, 1), options);
    const hemiola::Report& report = result.report(1);
    EXPECT_EQ(result.failed(), 1);
    EXPECT_NEAR(report.t, 0.5, 1e-2);
    EXPECT_LT(report.step, 1e-6);
    EXPECT_EQ(report.worst_state, 1);
    EXPECT_EQ(result.report(0).worst_state, -1);
    EXPECT_EQ(fingerprint(result, 1),
              fingerprint(solve(Equation::slow_cubic, ensemble_of({-1}, 5, 1, 0, 1), options), 0));
  }
}

TEST_P(Failure, SavingDoesNotUseUpTheBudget) {
  hemiola::Options options;
  options.method = "mri-gark-erk33a";
  options.max_steps = 500;
  hemiola::Ensemble ensemble = ensemble_of({-5}, 1, 0, 0, 1);
  ensemble.save_evenly(1000);
  const hemiola::Result result = solve(Equation::growth, ensemble, options);
  EXPECT_GT(result.totals().inner_steps, options.max_steps);
  EXPECT_NEAR(result.final(0, 0), std::exp(-5), 1e-6);
}

TEST_P(Failure, OnlyFixedStepsBelowTheSpacingOfTimeEnd) {
  for (hemiola::Options options : every_method(0.01)) {
    SCOPED_TRACE(describe(options));
    options.max_steps = 10000;
    const hemiola::Result result = solve(Equation::growth, ensemble_of({-100}, 1, 0, 1e15, 1e15 + 1), options);
    // Adaptive steps count their time from the start.
    if (options.step) {
      EXPECT_EQ(result.report(0).status, Status::step_too_small);
    } else {
      EXPECT_NEAR(result.final(0, 0), 0, 1e-4);
    }
  }
}

}  // namespace
