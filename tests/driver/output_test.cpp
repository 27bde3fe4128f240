#include "support/kpr.hpp"
#include "support/problems.hpp"

namespace {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(Output);

TEST_P(Output, EachMemberHasItsOwnSpanInEitherDirection) {
  const std::vector<double> ends = {3, 1, 1.001, -2.05};
  hemiola::Ensemble ensemble = ensemble_of({2, 2, 2, 2}, 0, 0, 1, 0);
  for (int m = 0; m < 4; ++m) ensemble.end(m) = ends[m];
  ensemble.save_evenly(4);
  for (const hemiola::Options& options : every_method(0.3)) {
    SCOPED_TRACE(describe(options));
    const hemiola::Result result = solve(Equation::constant, ensemble, options);
    EXPECT_EQ(result.report(1).counters.steps, 0);
    for (int m = 0; m < 4; ++m) {
      EXPECT_EQ(result.report(m).t, ends[m]);
      for (int k = 0; k < 4; ++k) {
        const double elapsed = (ends[m] - 1) * k / 3;
        EXPECT_NEAR(result.saved_time(m, k), 1 + elapsed, 1e-15);
        EXPECT_NEAR(result.saved(m, k, 0), 2 * elapsed, rounding_of(options));
        EXPECT_NEAR(result.saved(m, k, 1), elapsed, rounding_of(options));
      }
    }
  }
}

TEST_P(Output, BackwardIntegrationFollowsTheSolution) {
  hemiola::Ensemble ensemble = Kpr::ensemble({20}, 1, 0.8);
  ensemble.save_at({0.95, 0.83});
  for (const hemiola::Options& options : every_method(1e-3, 1e-7)) {
    const double bound = is_euler(options) ? 2e-2 : order_of(options) == 1 ? 1e-3 : 2e-4;
    EXPECT_LT(Kpr::error(solve(Equation::kpr, ensemble, options), 0, 20), bound) << describe(options);
  }
}

TEST_P(Output, TimesBeyondAMembersEndStayEmpty) {
  hemiola::Ensemble ensemble = ensemble_of({1}, 0, 0, 0, 1);
  ensemble.save_at({0, 0.5, 2});
  const hemiola::Result result = solve(Equation::constant, ensemble, {});
  EXPECT_EQ(result.saved(0, 0, 0), 0);
  EXPECT_NEAR(result.saved(0, 1, 0), 0.5, 1e-12);
  EXPECT_TRUE(std::isnan(result.saved(0, 2, 0)));
  EXPECT_TRUE(std::isnan(result.saved_time(0, 2)));
}

}  // namespace
