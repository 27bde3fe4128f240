#include <hemiola/detail/plan/plan_data.hpp>

#include "support/kpr.hpp"
#include "support/problems.hpp"

#include <gmock/gmock.h>

namespace finite_ratio_test {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(FiniteRatio);

hemiola::Options fixed(const std::string& method, double step, int ratio) {
  hemiola::Options options = without_events(adaptive(method, "", 1e-14));
  options.step = step;
  options.ratio = ratio;
  return options;
}

double mean_ratio(const hemiola::Counters& work) {
  return static_cast<double>(work.inner_steps) / static_cast<double>(work.steps + work.rejected);
}

TEST_P(FiniteRatio, AStiffFastPartCostsFewSteps) {
  for (const hemiola::MethodInfo& method : finite_ratio_methods()) {
    if (!method.stiff_fast) continue;
    SCOPED_TRACE(method.name);
    const hemiola::Result result =
        solve(Equation::stiff, ensemble_of({1e6}, 1, 0, 0, 1), adaptive(method.name, "", 1e-3));
    EXPECT_NEAR(result.final(0, 0), std::cos(1), 1e-2);
    EXPECT_NEAR(result.final(0, 1), std::sin(1), 5e-2);
    EXPECT_LT(result.totals().steps + result.totals().rejected, 2000);
  }
}

TEST_P(FiniteRatio, InterpolationKeepsTheOrderOfEverySingleRateBase) {
  for (const hemiola::MethodInfo& method : finite_ratio_methods()) {
    for (const hemiola::MethodInfo& base : catalog()) {
      if (method.family != "interpolation" || !is_single_rate(base) || base.name == "bdf") continue;
      SCOPED_TRACE(method.name + " on " + base.name);
      const auto error = [&](int steps) {
        hemiola::Options options = fixed(method.name, 2.0 / steps, 3);
        options.base = base.name;
        hemiola::Ensemble ensemble = Kpr::ensemble({20}, 0, 2);
        ensemble.save_evenly(41);
        return Kpr::error(solve(Equation::kpr, ensemble, options), 0, 20);
      };
      const int steps = base.order > 5 ? 160 : base.order > 2 ? 320 : 1280;
      if (base.order > (method.name.rfind("spline", 0) == 0 ? 4 : 8)) {
        EXPECT_THROW(error(steps), hemiola::OptionError);
      } else {
        EXPECT_GE(std::log2(error(steps) / error(2 * steps)), base.order - 0.25);
      }
    }
  }
}

TEST_P(FiniteRatio, EachMemberOfABatchFindsItsOwnRatio) {
  hemiola::Options options = without_events(adaptive("mr-gark-ex2-im2-2", "", 1e-4));
  options.ratio_controller = "balancing";
  const hemiola::Result result = solve(Equation::kpr, Kpr::ensemble({0.3, 100}, 0, 1), options);
  EXPECT_GT(mean_ratio(result.report(1).counters), 4 * mean_ratio(result.report(0).counters));
}

TEST_P(FiniteRatio, EveryRatioControllerMeetsTheToleranceWithinTheLargestRatio) {
  for (const hemiola::MethodInfo& method : finite_ratio_methods()) {
    for (const char* controller : {"efficiency", "timed", "balancing"}) {
      SCOPED_TRACE(method.name + ", " + controller);
      hemiola::Options options = without_events(adaptive(method.name, "", 1e-4));
      options.ratio_controller = controller;
      options.max_ratio = 5;
      if (options.ratio_controller == "efficiency") options.slow_cost = 1000;
      EXPECT_LT(Kpr::error(solve(Equation::kpr, Kpr::ensemble({20}, 0, 1), options), 0, 20), 1e-2);
      // A doubled step takes three times its micro-steps.
      const hemiola::Result decay = solve(Equation::growth, ensemble_of({-30}, 1, 0, 0, 1), options);
      EXPECT_LE(mean_ratio(decay.totals()), method.embedded_order.value_or(3) < 3 ? 5 : 15);
    }
  }
}

TEST_P(FiniteRatio, EvaluationsMatchTheTables) {
  const auto work = [&](const char* method) {
    return solve(Equation::constant, ensemble_of({1}, 0, 0, 0, 1), fixed(method, 0.125, 7)).totals();
  };
  const hemiola::Counters gark = work("mr-gark-ex3-ex3-3");
  EXPECT_EQ(gark.inner_steps, 8 * 7);
  EXPECT_EQ(gark.slow_evaluations, 8 * 3);
  EXPECT_EQ(gark.fast_evaluations, 8 * 7 * 3);

  // One matrix for the compound step, and one for all the other micro-steps (section 7.3).
  EXPECT_EQ(work("mr-row-cfs-ros34pw2").factorizations, 8 * 2);
}

TEST(FiniteRatioPlans, TheCostOfAStepIsLinearInTheRatioAndItsMemoryConstant) {
  for (const hemiola::MethodInfo& method : finite_ratio_methods()) {
    const auto plan = [&](int m) { return hemiola::detail::make_plan(fixed(method.name, 1, m), {2, 1, 2}); };
    const hemiola::detail::PlanData small = plan(12);
    const hemiola::detail::PlanData large = plan(48);
    EXPECT_LE(large.operations.size(), 4.4 * small.operations.size()) << method.name;
    EXPECT_LE(large.terms.size(), 4.6 * small.terms.size()) << method.name;
    EXPECT_LE(large.plan.schemes[0].slots, small.plan.schemes[0].slots + 2) << method.name;
  }
}

TEST(FiniteRatioPlans, StagesAreSolvedTogetherOnlyWhereTheirGraphHasACycle) {
  using hemiola::detail::Operation;
  const auto coupled = [](const char* method, int m) {
    const auto operations = hemiola::detail::make_plan(fixed(method, 1, m), {2, 1, 2}).operations;
    const auto count = [&](Operation::Kind kind, bool is_pair) {
      return std::count_if(operations.begin(), operations.end(),
                           [&](const Operation& op) { return op.kind == kind && op.partner.exists == is_pair; });
    };
    return std::array{count(Operation::Kind::implicit, true), count(Operation::Kind::repeat, false)};
  };
  EXPECT_THAT(coupled("mr-gark-midpoint", 4), testing::ElementsAre(0, 0));
  EXPECT_THAT(coupled("mr-gark-midpoint", 5), testing::ElementsAre(1, 0));
  EXPECT_THAT(coupled("mr-gark-sdirk2", 5), testing::ElementsAre(2, 0));
  EXPECT_THAT(coupled("mr-gark-im6-ex4-4", 5), testing::ElementsAre(0, 0));
  EXPECT_THAT(coupled("mr-backward-euler-fully-coupled", 5), testing::ElementsAre(0, 1));
  EXPECT_THAT(coupled("mrk-radau3", 5), testing::ElementsAre(0, 5));
}

}  // namespace finite_ratio_test
