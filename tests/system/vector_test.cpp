#include <hemiola/kernels/system/device_on.hpp>

#include <gtest/gtest.h>

namespace {

// On one thread, sums of this length bypass the cache unless their target is one of the terms or out of line.
TEST(SystemVectors, ALongSumHasEveryElementAndNoMore) {
  using namespace hemiola::detail;
  constexpr int size = (1 << 20) + 16 * 1024 + 21;
  DeviceOn<SerialIfPresent> device(SerialIfPresent(), size);
  double* const a = device.allocate(size);
  double* const b = device.allocate(size);
  for (int i = 0; i < size; ++i) {
    a[i] = i;
    b[i] = i % 7;
  }
  double* const aligned = device.allocate(size + 1);
  double* const out_of_line = device.allocate(size + 2) + 1;
  for (double* const x : {aligned, out_of_line, a}) {
    device.assign(x, WeightedSum().add(2, a).add(-0.5, b));
    int wrong = 0;
    for (int i = 0; i < size; ++i) wrong += x[i] == 2.0 * i - 0.5 * (i % 7) ? 0 : 1;
    EXPECT_EQ(wrong, 0);
  }
  EXPECT_TRUE(std::isnan(aligned[size]));
  EXPECT_TRUE(std::isnan(out_of_line[size]));
}

}  // namespace
