#pragma once

#include <hemiola/ensemble.hpp>

#include <gmock/gmock.h>

namespace support {

/// For ensembles of two states and two events. Event times are found less closely than states.
inline void expect_same(const hemiola::Result& result, const hemiola::Result& expected, double bound) {
  using testing::NanSensitiveDoubleNear;
  for (std::int64_t m = 0; m < expected.size(); ++m) {
    EXPECT_EQ(result.report(m).status, expected.report(m).status);
    EXPECT_NEAR(result.report(m).counters.steps, expected.report(m).counters.steps, 1);
    for (int i = 0; i < 2; ++i) {
      EXPECT_THAT(result.saved(m, 1, i), NanSensitiveDoubleNear(expected.saved(m, 1, i), bound));
      EXPECT_THAT(result.final(m, i), NanSensitiveDoubleNear(expected.final(m, i), bound));
      EXPECT_THAT(result.event_time(m, i), NanSensitiveDoubleNear(expected.event_time(m, i), 10 * bound));
    }
  }
}

}  // namespace support
