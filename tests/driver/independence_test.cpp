#include "support/kpr.hpp"
#include "support/problems.hpp"

#include <algorithm>

namespace {

using namespace support;
using hemiola::Status;

HEMIOLA_IN_EACH_SHAPE(Independence);

hemiola::Ensemble members_with(const std::vector<double>& frequencies) {
  hemiola::Ensemble ensemble = Kpr::ensemble(frequencies, 0, 1);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) ensemble.end(m) = std::min(0.2 + frequencies[m] / 100, 1.0);
  ensemble.save_at({0.1, 0.11, 0.45});
  return ensemble;
}

// A frequency of 1e12 exhausts the budget, and gives the sines of its neighbours a huge argument beside theirs.
TEST_P(Independence, AMemberIsTheSameToTheBitAloneAndInAnyBatch) {
  std::vector<double> frequencies = {NAN, 1e12};
  for (int i = 0; i < 19; ++i) frequencies.push_back(1 + 3.7 * (i * 7 % 19));
  const std::vector<double> reversed(frequencies.rbegin(), frequencies.rend());

  for (hemiola::Options options : every_method(0.03, 1e-4)) {
    SCOPED_TRACE(describe(options));
    options.max_steps = 3000;
    // Without micro-steps, a fixed step must itself resolve the frequencies.
    if (options.step && is_single_rate(method_of(options))) options.step = 0.005;
    const hemiola::Result batch = solve(Equation::kpr, members_with(frequencies), options);
    const hemiola::Result other = solve(Equation::kpr, members_with(reversed), options);
    EXPECT_EQ(batch.report(0).status, Status::not_finite);
    // Where all steps are fixed, there is no budget to exhaust.
    const bool is_exhausted = batch.report(1).status != Status::ok;
    EXPECT_TRUE(is_exhausted || (options.step && options.inner.empty()));
    EXPECT_EQ(batch.failed(), is_exhausted ? 2 : 1);
    for (std::int64_t m = 0; m < batch.size(); ++m) {
      const hemiola::Result alone = solve(Equation::kpr, members_with({frequencies[m]}), options);
      EXPECT_EQ(fingerprint(batch, m), fingerprint(alone, 0)) << "member " << m;
      EXPECT_EQ(fingerprint(batch, m), fingerprint(other, batch.size() - 1 - m)) << "member " << m;
    }
  }
}

TEST_P(Independence, SavingDoesNotChangeTheSteps) {
  int revoking = 0;
  for (hemiola::Options options : every_method(0.03)) {
    SCOPED_TRACE(describe(options));
    if (options.inner == "tsit5") options.multirate_controller = "h-tol";
    hemiola::Ensemble ensemble = Kpr::ensemble({20}, 0, 1);
    const hemiola::Result plain = solve(Equation::kpr, ensemble, options);
    ensemble.save_evenly(200);
    const hemiola::Result saving = solve(Equation::kpr, ensemble, options);
    // A saved value that fails its check has its step taken again, which must be rare.
    if (saving.totals().rejected > plain.totals().rejected) {
      EXPECT_LE(++revoking, 1);
      continue;
    }
    EXPECT_EQ(saving.totals().steps, plain.totals().steps);
    EXPECT_EQ(saving.totals().rejected, plain.totals().rejected);
    EXPECT_EQ(bits_of(saving.final(0, 0)), bits_of(plain.final(0, 0)));
    EXPECT_EQ(bits_of(saving.saved(0, 199, 1)), bits_of(plain.final(0, 1)));
  }
}

}  // namespace
