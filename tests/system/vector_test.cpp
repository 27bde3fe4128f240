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

TEST(SystemVectors, ANormRepeatsItsTolerancesWithAnyPeriod) {
  using namespace hemiola::detail;
  constexpr int size = 301;
  DeviceOn<SerialIfPresent> device(SerialIfPresent(), size);
  double* const x = device.allocate(size);
  std::vector<double> rtol;
  std::vector<double> atol;
  for (int i = 0; i < size; ++i) {
    x[i] = std::sin(i);
    rtol.push_back(1.0 / (i + 1));
    atol.push_back(0.1 * (i + 2));
  }
  for (const int period : {1, 3, 43, size}) {
    double total = 0;
    for (int i = 0; i < size; ++i)
      total += std::pow(3 * x[i] / (atol[i % period] + 2 * rtol[i % period] * std::abs(x[i])), 2);
    const double norm = device.norm(WeightedSum().add(3, x), {rtol.data(), atol.data(), period}, 2, x, x);
    EXPECT_NEAR(norm, std::sqrt(total / size), 1e-14 * norm) << period;
  }
}

TEST(SystemVectors, OneElementThatIsNotFiniteIsFoundAnywhere) {
  using namespace hemiola::detail;
  constexpr int size = 301;
  DeviceOn<SerialIfPresent> device(SerialIfPresent(), size);
  double* const x = device.allocate(size);
  device.fill(x, 1.7e308);
  EXPECT_TRUE(device.is_finite(x));
  for (int i = 0; i < size; ++i) {
    x[i] = i % 2 == 0 ? -infinity : not_a_number;
    EXPECT_FALSE(device.is_finite(x)) << i;
    x[i] = 0;
  }
}

}  // namespace
