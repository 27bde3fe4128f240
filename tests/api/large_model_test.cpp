#include "support/heated_rod.hpp"
#include "support/same_results.hpp"
#include "support/shapes.hpp"

namespace {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(LargeModel);

TEST_P(LargeModel, EveryMethodSolvesAnAdditiveSplitInItsWorkspace) {
  const HeatedRod rod{12};
  hemiola::Ensemble ensemble(rod, 11, 0, 0.5);
  for (int m = 0; m < ensemble.size(); ++m) {
    ensemble.parameter(m, 0) = 5.0 * m;
    for (int i = 0; i < rod.states; ++i) ensemble.initial(m, i) = rod.exact(i, 0, 0);
  }
  for (const hemiola::Options& options : every_method(0.002)) {
    SCOPED_TRACE(describe(options));
    const hemiola::Result result = solve_in(GetParam(), rod, ensemble, options);
    for (int m = 0; m < ensemble.size(); ++m) {
      for (int i = 0; i < rod.states; ++i) EXPECT_NEAR(result.final(m, i), rod.exact(i, 0.5, 5.0 * m), 1e-3);
    }
  }
}

// Its matrix alone has ten times the memory that a team may have on the chip.
TEST_P(LargeModel, EachMemberKeepsToItsOwnPartOfTheWorkspace) {
  const HeatedRod rod{200};
  hemiola::Ensemble ensemble(rod, 5, 0, 0.1);
  for (int m = 0; m < ensemble.size(); ++m) {
    ensemble.parameter(m, 0) = 5.0 * m;
    for (int i = 0; i < rod.states; ++i) ensemble.initial(m, i) = rod.exact(i, 0, 0);
  }
  const hemiola::Result result = solve_in(GetParam(), rod, ensemble, adaptive("rodas4", "", 1e-4));
  for (int m = 0; m < ensemble.size(); ++m) {
    for (int i = 0; i < rod.states; ++i) EXPECT_NEAR(result.final(m, i), rod.exact(i, 0.1, 5.0 * m), 1e-3);
  }
}

TEST(TeamsOfTwo, EveryMethodAgreesWithOneThreadOnALargeModel) {
  const OneOfEachFamily few;
  const HeatedRod rod{13};
  hemiola::Ensemble ensemble(rod, 2, 0, 0.1);
  for (int m = 0; m < ensemble.size(); ++m) {
    ensemble.parameter(m, 0) = 5 + 30 * m;
    for (int i = 0; i < rod.states; ++i) ensemble.initial(m, i) = rod.exact(i, 0, 0);
  }
  for (const hemiola::Options& options : every_method(0, 1e-3)) {
    SCOPED_TRACE(describe(options));
    const hemiola::Result alone = solve_in(Shape::threads, rod, ensemble, options);
    const hemiola::Result paired = solve_in(Shape::pairs, rod, ensemble, options);
    for (int i = 0; i < 2 * rod.states; ++i) EXPECT_NEAR(paired.final(i % 2, i / 2), alone.final(i % 2, i / 2), 1e-9);
  }
}

TEST(TeamsOfTwo, EventsSavedValuesAndFailuresAreThoseOfOneThread) {
  const OneOfEachFamily few;
  hemiola::Ensemble ensemble = ensemble_of({20, NAN, 7}, 2, std::sqrt(3.0), 0, 0.6);
  ensemble.save_evenly(3);
  for (const hemiola::Options& method : every_method(0, 1e-3)) {
    for (const auto& [options, bound] : adaptive_and_fixed(method)) {
      SCOPED_TRACE(describe(options));
      expect_same(solve(Shape::pairs, Equation::kpr, ensemble, options),
                  solve(Shape::threads, Equation::kpr, ensemble, options), bound);
    }
  }
}

}  // namespace
