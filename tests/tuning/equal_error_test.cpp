#include "tune/equal_error.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace hemiola::detail {
namespace {

Measurement confirmed_at(double error, const std::function<double(double rtol)>& error_at) {
  const Measure run = [&](double rtol) { return Measurement{rtol, error_at(rtol), std::pow(rtol, -0.2)}; };
  return confirm(run, find_crossing(run, error, 1e-6, 1e9).value(), error);
}

TEST(EqualError, ASteadyErrorIsMetClosely) {
  const Measurement run = confirmed_at(1e-4, [](double rtol) { return 50 * rtol; });
  EXPECT_LE(run.error, 1e-4);
  EXPECT_GT(run.error, 0.89e-4);
}

TEST(EqualError, ABumpBetweenTwoTolerancesIsNotTakenForTheCrossing) {
  const auto bumpy = [](double rtol) { return (rtol > 1.5e-6 && rtol < 3e-6 ? 200 : 50) * rtol; };
  const Measurement run = confirmed_at(1e-4, bumpy);
  EXPECT_LE(bumpy(run.rtol), 1e-4);
  EXPECT_GT(run.rtol, 1e-6);
}

}  // namespace
}  // namespace hemiola::detail
