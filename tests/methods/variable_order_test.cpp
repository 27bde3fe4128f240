#include "support/kpr.hpp"
#include "support/problems.hpp"

namespace variable_order_test {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(VariableOrder);

TEST_P(VariableOrder, BdfKeepsItsJacobianAndFactorsOverManySteps) {
  const hemiola::Result result =
      solve(Equation::stiff, ensemble_of({1e6}, 1, 0, 0, 30), without_events(adaptive("bdf", "", 1e-10)));
  const hemiola::Counters work = result.totals();
  EXPECT_NEAR(result.final(0, 1), std::sin(30), 1e-7);
  EXPECT_LT(20 * work.jacobians, work.steps);
  EXPECT_LT(3 * work.factorizations, work.steps);
}

TEST_P(VariableOrder, BdfSavesFromItsOwnPolynomial) {
  hemiola::Ensemble ensemble = Kpr::ensemble({20}, 0, 2);
  const hemiola::Options options = without_events(adaptive("bdf", "", 1e-8));
  const hemiola::Counters plain = solve(Equation::kpr, ensemble, options).totals();
  ensemble.save_evenly(2000);
  const hemiola::Result saving = solve(Equation::kpr, ensemble, options);
  EXPECT_LT(Kpr::error(saving, 0, 20), 1e-6);
  EXPECT_LT(saving.totals().fast_evaluations, plain.fast_evaluations * 3 / 2);
}

// At the tightest tolerance it takes order 5, which no fixed one has.
TEST_P(VariableOrder, ExtrapolationCostsLittleMoreThanItsBestFixedOrder) {
  for (const std::string base :
       {"forward-euler", "backward-euler", "linear-euler-slowest-first", "linear-euler-compound"}) {
    const auto cost = [&](const std::string& order, double tolerance) {
      hemiola::Options options = without_events(adaptive("extrapolated-" + base + order, "", tolerance));
      options.ratio = 2;
      return static_cast<double>(solve(Equation::kpr, Kpr::ensemble({20}, 0, 4), options).totals().fast_evaluations);
    };
    for (const double tolerance : {1e-2, 1e-5, 1e-9}) {
      const double best = std::min(cost(tolerance < 1e-3 ? "-4" : "-2", tolerance), cost("-3", tolerance));
      EXPECT_LT(cost("", tolerance), (tolerance < 1e-8 ? 0.8 : 1.5) * best) << base << " at " << tolerance;
    }
  }
}

// The tolerances make v settle after the second row, and u never. One step's error in u then has a term of order 4,
// from the values of order 2 that stand in for v. Values without Euler's error expansion would leave one of order 3.
TEST_P(VariableOrder, AStateThatSettlesInMurxCostsItsNeighbourOnlyItsOwnError) {
  const auto errors = [&](double h) {
    hemiola::Options options = adaptive("murx", "", 1e-15);
    options.atol_of = {{1, 1e6}};
    options.step = h;
    const hemiola::Result result = solve(Equation::kpr, Kpr::ensemble({2}, 1, 1 + h), options);
    return std::array{std::abs(result.final(0, 0) - std::sqrt(3 + std::cos(2 * (1 + h)))),
                      std::abs(result.final(0, 1) - std::sqrt(2 + std::cos(1 + h)))};
  };
  EXPECT_NEAR(std::log2(errors(0.004)[0] / errors(0.002)[0]), 4, 0.1);
  EXPECT_NEAR(std::log2(errors(0.004)[1] / errors(0.002)[1]), 3, 0.1);
}

TEST(VariableOrderOptions, MurxAndBdfAreRefusedWhereTheyCannotServe) {
  const auto plan = [](const hemiola::Options& options) {
    solve(Shape::lanes, Equation::kpr, Kpr::ensemble({1}, 0, 1), options);
  };
  EXPECT_THROW(plan(adaptive("mri-gark-erk33a", "murx", 1e-3)), hemiola::OptionError);
  EXPECT_THROW(plan(adaptive("murx", "tsit5", 1e-3)), hemiola::OptionError);
  hemiola::Options options = adaptive("polynomial-decoupled", "", 1e-3);
  options.base = "bdf";
  EXPECT_THROW(plan(options), hemiola::OptionError);
}

}  // namespace variable_order_test
