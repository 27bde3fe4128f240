#include "support/heated_rod.hpp"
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

}  // namespace
