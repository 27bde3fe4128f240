#include <hemiola/detail/control/step_filter.hpp>

#include "support/kpr.hpp"
#include "support/problems.hpp"

namespace {

using namespace support;
using hemiola::detail::Controller;

HEMIOLA_IN_EACH_SHAPE(Controllers);

TEST(StepFilter, FollowsThePublishedFormulas) {
  constexpr double k = 4;
  const double aim = std::pow(0.9, k);
  const double before = aim / 0.2;
  const double now = aim / 0.5;
  const std::pair<Controller, double> expected[] = {
      {Controller::i, std::pow(now, 1 / k)},
      {Controller::pi, std::pow(now, 0.7 / k) * std::pow(before, -0.4 / k)},
      {Controller::h211b, std::pow(now, 0.25 / k) * std::pow(before, 0.25 / k) * std::pow(3.0 / 2, -0.25)}};
  for (const auto& [controller, ratio] : expected) {
    hemiola::detail::StepRules rules{};
    rules.estimate_order = 4;
    rules.controller = controller;
    hemiola::detail::StepFilter<double> filter;
    EXPECT_NEAR(filter.next(rules, 2, 0.2, true), 2 * std::pow(before, 1 / k), 1e-14);
    EXPECT_NEAR(filter.next(rules, 3, 0.5, true), 3 * ratio, 1e-14);
    EXPECT_NEAR(filter.next(rules, 3, 16 * aim, false), 1.5, 1e-14);
  }
}

template <class Real>
void expect_four_digits(double widest) {
  using namespace hemiola::detail;
  for (int k = -1000; k <= 1000; ++k) {
    const double x = widest * k / 1000;
    EXPECT_NEAR(get_lane(rough_exp(Real(x)), 0) / std::exp(x), 1, 1.2e-4) << x;
    EXPECT_NEAR(get_lane(rough_log(Real(std::exp(x))), 0), x, 1e-4) << x;
  }
}

TEST(StepFilter, TakesItsPowersOnPacksToFourDigits) {
  expect_four_digits<hemiola::detail::PackPair>(700);
  expect_four_digits<hemiola::detail::SinglePack>(80);
}

TEST_P(Controllers, EachMeetsTheToleranceWithEveryMethod) {
  for (hemiola::Options options : every_method(0, 1e-4)) {
    for (const char* controller : {"i", "pi", "h211b"}) {
      options.controller = controller;
      const hemiola::Result result = solve(Equation::kpr, Kpr::ensemble({20}, 0, 2), options);
      EXPECT_LT(Kpr::error(result, 0, 20), 1e-2) << describe(options) << " " << controller;
    }
  }
}

// An explicit method on a stiff problem is held at the edge of its stability region, where the I controller oscillates.
TEST_P(Controllers, TheFiltersRejectFewerStepsAtTheEdgeOfStability) {
  const auto rejected = [&](const char* controller) {
    hemiola::Options options = adaptive("dp5", "", 1e-4);
    options.controller = controller;
    return solve(Equation::stiff, ensemble_of({1000}, 1, 0, 0, 5), options).totals().rejected;
  };
  EXPECT_LT(10 * rejected("pi"), rejected("i"));
}

// The slow part is 0, so the slow steps grow long, and the errors of hundreds of inner steps add up within each.
TEST_P(Controllers, HTolTightensTheInnerToleranceUntilTheErrorFollowsTheOuterOne) {
  for (const double tolerance : {1e-5, 1e-7}) {
    hemiola::Options options = adaptive("mri-gark-erk33a", "bs3", tolerance);
    options.atol = 1e-300;
    options.max_step = 1;
    const hemiola::Ensemble ensemble = ensemble_of({-20}, 1, 0, 0, 10);
    const auto error_of = [](const hemiola::Result& result) {
      return std::abs(result.final(0, 0) / std::exp(-200) - 1);
    };
    const hemiola::Result decoupled = solve(Equation::growth, ensemble, options);
    options.multirate_controller = "h-tol";
    options.max_steps = 100000000;
    const hemiola::Result steered = solve(Equation::growth, ensemble, options);
    EXPECT_GT(steered.totals().inner_steps, 2 * decoupled.totals().inner_steps);
    EXPECT_GT(error_of(decoupled), 100 * tolerance);
    EXPECT_LT(error_of(steered), 100 * tolerance);
  }
}

// The slow part is 0, so all of the error is that of the inner steps.
TEST_P(Controllers, AnInnerRtolSetsTheErrorOfTheInnerSteps) {
  for (const double inner_rtol : {1e-4, 1e-9}) {
    hemiola::Options options = adaptive("mri-gark-erk33a", "bs3", 1e-6);
    options.atol = 1e-300;
    options.inner_rtol = inner_rtol;
    const hemiola::Result result = solve(Equation::growth, ensemble_of({-5}, 1, 0, 0, 1), options);
    const double error = std::abs(result.final(0, 0) / std::exp(-5) - 1);
    EXPECT_GT(error, 0.3 * inner_rtol);
    EXPECT_LT(error, 100 * inner_rtol);
  }
}

TEST_P(Controllers, EachStateHasItsOwnTolerances) {
  hemiola::Options options = adaptive("tsit5", "", 1e-3);
  const hemiola::Ensemble tiny = ensemble_of({-10}, 1e-20, 1, 0, 1);
  const auto error = [&] {
    return std::abs(solve(Equation::growth, tiny, options).final(0, 0) / (1e-20 * std::exp(-10)) - 1);
  };
  options.rtol_of[1] = 1e-9;
  options.atol_of[1] = 1e-40;
  EXPECT_GT(error(), 1e-2);
  options.rtol_of[0] = 1e-9;
  options.atol_of[0] = 1e-40;
  EXPECT_LT(error(), 1e-7);
}

}  // namespace
