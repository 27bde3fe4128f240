#include "support/kpr.hpp"
#include "support/problems.hpp"

namespace adaptivity_test {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(Adaptivity);

constexpr double w = 20;

TEST_P(Adaptivity, TheErrorFollowsTheTolerance) {
  hemiola::Ensemble ensemble = Kpr::ensemble({w}, 0, 2);
  ensemble.save_evenly(14);
  for (const hemiola::MethodInfo& method : catalog()) {
    const int decades = method.order == 1 ? 4 : method.order == 2 ? 6 : 9;
    for (const char* inner : takes_inner(method) ? std::vector{"tsit5", "rodas4"} : std::vector{""}) {
      SCOPED_TRACE(method.name + " " + inner);
      std::vector<double> errors;
      for (int decade = 3; decade <= decades; ++decade) {
        const double tolerance = std::pow(10.0, -decade);
        errors.push_back(Kpr::error(solve(Equation::kpr, ensemble, adaptive(method.name, inner, tolerance)), 0, w));
        EXPECT_LT(errors.back(), 100 * tolerance) << tolerance;
      }
      EXPECT_LT(errors.back(), errors.front() * std::pow(10.0, 0.4 * (3 - decades)));
    }
  }
}

// The solution starts so flat that the first step is the longest allowed, near 4, which spans a whole pulse.
TEST_P(Adaptivity, EveryEstimateRejectsAHugeFirstStep) {
  for (hemiola::Options options : every_method(0, 1e-6)) {
    SCOPED_TRACE(describe(options));
    options.max_steps = options.inner.empty() ? 1 : 10;
    const hemiola::Report report = solve(Equation::pulses, ensemble_of({0}, 0, 0, 0, 400), options).report(0);
    EXPECT_GE(report.counters.rejected, 1);
    EXPECT_LT(report.t, 3);
  }
}

// The whole rise lies within one slow step.
TEST_P(Adaptivity, SavedValuesResolveTheFastPartWithinASlowStep) {
  const auto exact = [](double t) { return std::tanh(60 * (t - 0.95)) / 2; };
  hemiola::Ensemble ensemble = ensemble_of({60}, exact(0.9), 0, 0.9, 1.1);
  ensemble.save_evenly(23);
  for (hemiola::Options options : every_method(0, 1e-9)) {
    if (!is_multirate(method_of(options))) continue;
    options = with_step(options, 1, 32);
    // Micro-steps of a fixed size resolve it only as well as their order allows.
    const double bound = options.inner.empty() ? 0.6 * std::pow(60 * 0.2 / 32, order_of(options)) : 1e-7;
    const hemiola::Result result = solve(Equation::front, ensemble, options);
    for (int k = 0; k < result.saves(); ++k) {
      EXPECT_NEAR(result.saved(0, k, 0), exact(result.saved_time(0, k)), bound) << describe(options);
    }
  }
}

// The rise comes after the last slow stage of a long step, where the embedded solution cannot see it.
TEST_P(Adaptivity, ASuddenChangeLateInASlowStepIsNotMissed) {
  for (hemiola::Options options : every_method(0, 1e-6)) {
    if (options.inner != "tsit5" && !method_of(options).finite_ratio) continue;
    SCOPED_TRACE(describe(options));
    options.atol = 1e-8;
    const double steepness = 60;
    const double u = (1 + std::tanh(-0.95 * steepness)) / 2;
    const double v =
        0.5 + (std::log(std::cosh(0.05 * steepness)) - std::log(std::cosh(0.95 * steepness))) / (2 * steepness);
    options.max_step = 0.2;
    EXPECT_NEAR(solve(Equation::front, ensemble_of({steepness}, u, 0, 0, 1), options).final(0, 1), v,
                order_of(options) == 1 ? 1e-4 : 1e-5);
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
  hemiola::Options options = without_events(adaptive("mri-gark-erk33a", "tsit5", 1e-6));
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
  hemiola::Options options = without_events(adaptive("mri-gark-erk33a", "bs3", 1e-6));
  options.step = 0.125;
  options.ratio = 12;
  const hemiola::Counters work = solve(Equation::constant, ensemble_of({1}, 0, 0, 0, 1), options).totals();
  EXPECT_EQ(work.steps, 8);
  EXPECT_EQ(work.rejected, 0);
  EXPECT_EQ(work.inner_steps, 8 * 12);
  EXPECT_EQ(work.slow_evaluations, 8 * 3);
  EXPECT_EQ(work.fast_evaluations, 8 * (3 * 12 + 3));
}

}  // namespace adaptivity_test
