#include "support/kpr.hpp"
#include "support/mristep_kpr.hpp"
#include "support/problems.hpp"

namespace sundials_test {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(Sundials);

TEST_P(Sundials, FixedStepErk33aAgreesWithSundials) {
  const std::vector<double> frequencies = {20, 23.5, 31, 40};
  for (const int ratio : {24, 7}) {
    hemiola::Options options;
    options.method = "mri-gark-erk33a";
    options.inner = "bs3";
    options.step = 1.0 / 32;
    options.ratio = ratio;
    const hemiola::Result result = solve(Equation::kpr, Kpr::ensemble(frequencies, 0, 2), options);
    MriStepKpr sundials(*options.step, ratio);
    for (std::int64_t m = 0; m < result.size(); ++m) {
      const auto expected = sundials.solve(frequencies[m], 2);
      EXPECT_NEAR(result.final(m, 0), expected[0], 1e-12);
      EXPECT_NEAR(result.final(m, 1), expected[1], 1e-12);
    }
  }
}

}  // namespace sundials_test
