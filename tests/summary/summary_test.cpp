#include "summary/summary.hpp"

#include "support/packing.hpp"

#include <gtest/gtest.h>

#include <random>

namespace summary_test {

using hemiola::detail::pack;
using hemiola::detail::Summary;

Summary in_chunks(const std::vector<double>& values, int buckets, std::int64_t longest) {
  std::mt19937 random(longest);
  Summary all;
  const auto size = static_cast<std::int64_t>(values.size());
  for (std::int64_t first = 0, count = 0; first < size; first += count) {
    count = std::min<std::int64_t>(1 + static_cast<std::int64_t>(random() % longest), size - first);
    all.append(Summary({first, count}, 1, buckets, [&](std::int64_t row, std::size_t) { return values[first + row]; }));
  }
  return all;
}

std::vector<std::vector<double>> hard_samples() {
  std::mt19937 random(1);
  std::normal_distribution<double> normal;
  std::vector<std::vector<double>> samples(4);
  for (int i = 0; i < 3001; ++i) {
    const double z = normal(random);
    samples[0].push_back(z);
    samples[1].push_back(1e9 + 1e-3 * z);
    samples[2].push_back(std::copysign(std::exp(80 * normal(random)), z));
    samples[3].push_back(i % 3 == 0 ? NAN : std::round(z));
  }
  return samples;
}

TEST(Summary, IsTheSameToTheBitHoweverTheMembersAreDivided) {
  for (const std::vector<double>& values : hard_samples()) {
    for (const std::int64_t longest : {1, 7, 300}) {
      EXPECT_EQ(pack(in_chunks(values, 64, longest)), pack(in_chunks(values, 64, 100000)));
    }
  }
}

TEST(Summary, EveryQuantileLiesWithinItsError) {
  for (std::vector<double> values : hard_samples()) {
    for (const int buckets : {16, 200, 4096}) {
      const Summary summary = in_chunks(values, buckets, 500);
      values.erase(std::remove_if(values.begin(), values.end(), [](double x) { return std::isnan(x); }), values.end());
      std::vector<double> sorted = values;
      std::sort(sorted.begin(), sorted.end());
      for (std::size_t i = 0; i < sorted.size(); i += 50) {
        const auto [value, error] =
            summary.quantile(0, (static_cast<double>(i) + 0.5) / static_cast<double>(sorted.size()));
        EXPECT_LE(std::abs(value - sorted[i]), error);
        EXPECT_TRUE(buckets < 4096 || error == 0);
      }
    }
  }
}

TEST(Summary, AQuantileOfZeroIsExact) {
  std::vector<double> values(3000);
  for (int i = 0; i < 1000; ++i) values[3 * i] = i - 499.5;
  const Summary summary = in_chunks(values, 16, 100);
  EXPECT_EQ(std::pair(summary.quantile(0, 0.5).value, summary.quantile(0, 0.5).error), std::pair(0.0, 0.0));
  EXPECT_NEAR(summary.quantile(0, 0.9).value, 199.5, summary.quantile(0, 0.9).error);
}

// The numbers 1 to n have the variance n (n + 1) / 12, wherever they are moved.
TEST(Summary, ALargeMeanDoesNotDrownTheVariance) {
  std::vector<double> values;
  for (int i = 1; i <= 1000; ++i) values.push_back(1e12 + i * 37 % 1001);
  const hemiola::detail::Moments moments = in_chunks(values, 16, 90).moments(0);
  EXPECT_NEAR(moments.mean, 1e12 + 500.5, 1e-3);
  EXPECT_NEAR(moments.variance(), 1000 * 1001 / 12.0, 0.1);
  EXPECT_EQ(std::pair(moments.least, moments.most), std::pair(1e12 + 1, 1e12 + 1000));
}

}  // namespace summary_test
