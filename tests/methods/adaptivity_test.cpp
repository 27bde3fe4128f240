#include "support/kpr.hpp"
#include "support/problems.hpp"

namespace {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(Adaptivity);

constexpr double w = 20;

hemiola::Options adaptive(const char* method, const char* inner, double tolerance) {
  hemiola::Options options;
  options.method = method;
  options.inner = inner;
  options.rtol = options.atol = tolerance;
  return options;
}

TEST_P(Adaptivity, TheErrorFollowsTheTolerance) {
  hemiola::Ensemble ensemble = Kpr::ensemble({w}, 0, 2);
  ensemble.save_evenly(14);
  for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
    for (const hemiola::Options& options : every_method(0, tolerance)) {
      SCOPED_TRACE(describe(options));
      EXPECT_LT(Kpr::error(solve(Equation::kpr, ensemble, options), 0, w), 100 * tolerance);
    }
  }
}

// An estimate of order q + 1 makes the number of steps grow as the (q + 1)th root of the accuracy.
TEST_P(Adaptivity, EveryEstimateHasItsOrder) {
  for (const hemiola::MethodInfo& method : hemiola::methods()) {
    if (!method.embedded_order) continue;
    SCOPED_TRACE(method.name);
    const auto steps = [&](double tolerance) {
      const auto options = adaptive(method.name.c_str(), is_multirate(method) ? "dp8" : "", tolerance);
      return static_cast<double>(solve(Equation::kpr, Kpr::ensemble({w}, 0, 2), options).report(0).counters.steps);
    };
    const double loose = method.order == 2 ? 1e-5 : 1e-8;
    const double order = 3 / std::log10(steps(loose / 1000) / steps(loose));
    EXPECT_NEAR(order, *method.embedded_order + 1, 0.15 * (*method.embedded_order + 1));
  }
}

// The rise comes after the last slow stage of a long step, where the embedded solution cannot see it.
TEST_P(Adaptivity, ASuddenChangeLateInASlowStepIsNotMissed) {
  for (hemiola::Options options : every_method(0, 1e-6)) {
    if (options.inner != "tsit5") continue;
    SCOPED_TRACE(describe(options));
    options.atol = 1e-8;
    const double steepness = 60;
    const double u = (1 + std::tanh(-0.95 * steepness)) / 2;
    const double v =
        0.5 + (std::log(std::cosh(0.05 * steepness)) - std::log(std::cosh(0.95 * steepness))) / (2 * steepness);
    options.max_step = 0.2;
    EXPECT_NEAR(solve(Equation::front, ensemble_of({steepness}, u, 0, 0, 1), options).final(0, 1), v, 1e-5);
  }
}

TEST_P(Adaptivity, StiffMethodsTakeFewStepsAndSaveAccurateValues) {
  hemiola::Ensemble ensemble = ensemble_of({1e9}, 1, 0, 0, 10);
  ensemble.save_evenly(50);
  for (const auto& options :
       {adaptive("rodas4p", "", 1e-6), adaptive("", "", 1e-6), adaptive("mri-gark-erk33a", "", 1e-6)}) {
    SCOPED_TRACE(describe(options));
    const hemiola::Result result = solve(Equation::stiff, ensemble, options);
    EXPECT_LT(result.totals().fast_evaluations, 20000);
    for (int k = 0; k < result.saves(); ++k) {
      EXPECT_NEAR(result.saved(0, k, 0), std::cos(result.saved_time(0, k)), 1e-5);
      EXPECT_NEAR(result.saved(0, k, 1), std::sin(result.saved_time(0, k)), 1e-4);
    }
  }
}

// The problem is so easy that one inner step spans a stage, once the solver has found that out.
TEST_P(Adaptivity, TheInnerSolverKeepsItsStepSizeBetweenStages) {
  hemiola::Options options = adaptive("mri-gark-erk33a", "tsit5", 1e-6);
  options.step = 0.1;
  options.atol = 1e-30;
  const hemiola::Counters work = solve(Equation::constant, ensemble_of({0.1}, 1e-12, 1, 0, 10), options).totals();
  const std::int64_t stages = 3 * work.steps;
  EXPECT_EQ(stages, 300);
  EXPECT_LE(work.inner_steps, stages + 30);
  EXPECT_LE(work.fast_evaluations, 6 * work.inner_steps + stages + 2);
}

TEST_P(Adaptivity, AnAdaptiveStepAnswersForFixedInnerSteps) {
  hemiola::Options options = adaptive("mri-gark-erk33a", "bs3", 1e-6);
  options.ratio = 3;
  EXPECT_NEAR(solve(Equation::growth, ensemble_of({-5}, 1, 0, 0, 1), options).final(0, 0), std::exp(-5), 1e-5);
}

TEST_P(Adaptivity, TheLongestStepIsKept) {
  for (hemiola::Options options : every_method(0)) {
    SCOPED_TRACE(describe(options));
    options.max_step = 0.01;
    const std::int64_t steps = solve(Equation::constant, ensemble_of({1}, 1, 1, 0, 1), options).totals().steps;
    EXPECT_GE(steps, 100);
    EXPECT_LE(steps, 110);
  }
}

TEST_P(Adaptivity, CountersMatchTheTables) {
  hemiola::Options options = adaptive("mri-gark-erk33a", "bs3", 1e-6);
  options.step = 0.125;
  options.ratio = 12;
  const hemiola::Counters work = solve(Equation::constant, ensemble_of({1}, 0, 0, 0, 1), options).totals();
  EXPECT_EQ(work.steps, 8);
  EXPECT_EQ(work.rejected, 0);
  EXPECT_EQ(work.inner_steps, 8 * 12);
  EXPECT_EQ(work.slow_evaluations, 8 * 3);
  EXPECT_EQ(work.fast_evaluations, 8 * (3 * 12 + 3));
}

}  // namespace
