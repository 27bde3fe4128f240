#include <hemiola/math.hpp>

#include "support/problems.hpp"

#include <random>

namespace {

using namespace hemiola::detail;

/// Calls `check(name, function, from, to)` for every function that a model can use, with a range in its domain.
template <class Check>
void for_each_function(const Check& check) {
  check(
      "sin", [](auto x) { return hemiola::sin(x); }, -100, 100);
  check(
      "cos", [](auto x) { return hemiola::cos(x); }, -100, 100);
  check(
      "tan", [](auto x) { return hemiola::tan(x); }, -1.4, 1.4);
  check(
      "asin", [](auto x) { return hemiola::asin(x); }, -0.9, 0.9);
  check(
      "acos", [](auto x) { return hemiola::acos(x); }, -0.9, 0.9);
  check(
      "atan", [](auto x) { return hemiola::atan(x); }, -20, 20);
  check(
      "sinh", [](auto x) { return hemiola::sinh(x); }, -5, 5);
  check(
      "cosh", [](auto x) { return hemiola::cosh(x); }, -5, 5);
  check(
      "tanh", [](auto x) { return hemiola::tanh(x); }, -3, 3);
  check(
      "exp", [](auto x) { return hemiola::exp(x); }, -700, 700);
  check(
      "log", [](auto x) { return hemiola::log(x); }, 0.01, 1e3);
  check(
      "expm1", [](auto x) { return hemiola::expm1(x); }, -5, 5);
  check(
      "log1p", [](auto x) { return hemiola::log1p(x); }, -0.9, 9);
  check(
      "exprel", [](auto x) { return hemiola::exprel(x); }, -5, 5);
  check(
      "erf", [](auto x) { return hemiola::erf(x); }, -3, 3);
  check(
      "erfc", [](auto x) { return hemiola::erfc(x); }, -3, 5);
  check(
      "sqrt", [](auto x) { return hemiola::sqrt(x); }, 0.01, 1e3);
  check(
      "abs", [](auto x) { return hemiola::abs(x); }, -5, 5);
  check(
      "cube", [](auto x) { return hemiola::pow(x, 3); }, -5, 5);
  check(
      "inverse square", [](auto x) { return hemiola::pow(x, -2); }, 0.5, 5);
  check(
      "power", [](auto x) { return hemiola::pow(x, 1.3); }, 0.1, 5);
  check(
      "exponential", [](auto x) { return hemiola::pow(1.5, x); }, -3, 3);
  check(
      "tower", [](auto x) { return hemiola::pow(x, x); }, 0.1, 2);
  check(
      "clamp", [](auto x) { return hemiola::min(hemiola::max(x, -1.0), 1.0); }, -2, 2);
  check(
      "choice", [](auto x) { return hemiola::where(x < 0.0, 2.0, x * x / (1 + x)); }, -2, 2);
}

std::vector<double> samples(double from, double to) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform(from, to);
  std::vector<double> values(2000);
  for (double& value : values) value = uniform(random);
  return values;
}

TEST(PackMath, AgreesWithTheStandardLibrary) {
  for_each_function([](const char* name, auto f, double from, double to) {
    for (const double x : samples(from, to)) {
      ASSERT_NEAR(get_lane(f(Pack(x)), 0), f(x), 5 * epsilon * std::abs(f(x))) << name << " of " << x;
    }
  });
}

TEST(PackMath, NoLaneFeelsItsNeighbours) {
  for_each_function([](const char* name, auto f, double from, double to) {
    for (const double neighbour : {not_a_number, infinity, -1e300, 1e9, 1e3, 0.0, 1e-310}) {
      for (const double x : samples(from, to)) {
        Pack mixed = neighbour;
        set_lane(mixed, lanes<Pack> - 1, x);
        ASSERT_EQ(support::bits_of(get_lane(f(mixed), lanes<Pack> - 1)), support::bits_of(get_lane(f(Pack(x)), 0)))
            << name << " of " << x << " beside " << neighbour;
      }
    }
  });
}

TEST(PackMath, SinesOfLargeAnglesAndNearZerosAreAccurate) {
  for (const double x : {9.9e6, 1.1e7, 1e15, -1e300, 3.141592653589793, 1.5707963267948966, 355.0, 1e-200}) {
    EXPECT_NEAR(get_lane(sin(Pack(x)), 0), std::sin(x), 4 * epsilon * std::abs(std::sin(x))) << x;
    EXPECT_NEAR(get_lane(cos(Pack(x)), 0), std::cos(x), 4 * epsilon * std::abs(std::cos(x))) << x;
  }
}

TEST(PackMath, TheEdgesOfDomainsAreThoseOfTheStandardLibrary) {
  for (const double x : {not_a_number, infinity, -infinity, 710.0, -800.0, 0.0}) {
    EXPECT_EQ(support::bits_of(get_lane(exp(Pack(x)), 0)), support::bits_of(std::exp(x))) << x;
  }
  EXPECT_NEAR(get_lane(exp(Pack(709.7)), 0) / std::exp(709.7), 1, 1e-15);
  for (const double p : {0.0, 0.5, -0.5, not_a_number}) {
    EXPECT_EQ(support::bits_of(get_lane(pow(Pack(0.0), Pack(p)), 0)), support::bits_of(std::pow(0.0, p))) << p;
  }
  EXPECT_TRUE(std::isnan(get_lane(sin(Pack(infinity)), 0)));
  EXPECT_TRUE(std::isnan(get_lane(pow(Pack(-1.0), 0.5), 0)));
}

TEST(PackMath, LogarithmsAreAccurateFromTheSmallestNumberToTheLargest) {
  std::vector<double> all = {5e-324, 1e-310, 2.3e-308, 1 - epsilon / 2, 1, 1 + epsilon, std::sqrt(0.5), 1.79e308};
  for (const double power : samples(-700, 700)) all.push_back(std::exp(power));
  for (const double x : samples(0.5, 2)) all.push_back(x);
  for (const double x : all) {
    ASSERT_NEAR(get_lane(log(Pack(x)), 0), std::log(x), 3 * epsilon * std::abs(std::log(x))) << x;
  }
  EXPECT_EQ(get_lane(log(Pack(0.0)), 0), -infinity);
  EXPECT_EQ(get_lane(log(Pack(infinity)), 0), infinity);
  for (const double x : {-1.0, -infinity, not_a_number}) EXPECT_TRUE(std::isnan(get_lane(log(Pack(x)), 0))) << x;
}

TEST(SinglePackMath, AgreesWithTheStandardLibraryBesideAnyNeighbour) {
  for_each_function([](const char* name, auto f, double from, double to) {
    for (const double sample : samples(std::max(from, -80.0), std::min(to, 80.0))) {
      const double x = static_cast<float>(sample);
      const double alone = get_lane(f(SinglePack(x)), 0);
      ASSERT_NEAR(alone, f(x), 8 * epsilon_of<SinglePack> * std::abs(f(x))) << name << " of " << x;
      for (const double neighbour : {not_a_number, infinity, -1e30, 1e5, 0.0, 1e-40}) {
        SinglePack mixed = neighbour;
        set_lane(mixed, 0, x);
        ASSERT_EQ(get_lane(f(mixed), 0), alone) << name << " of " << x << " beside " << neighbour;
      }
    }
  });
  for (const double x : {9999.0, 10001.0, -3e38}) {
    EXPECT_NEAR(get_lane(sin(SinglePack(x)), 0), std::sin(static_cast<float>(x)), 3e-7) << x;
    EXPECT_NEAR(get_lane(cos(SinglePack(x)), 0), std::cos(static_cast<float>(x)), 3e-7) << x;
  }
}

TEST(PackPairMath, EveryLaneAgreesWithTheStandardLibraryBesideAnyNeighbour) {
  for_each_function([](const char* name, auto f, double from, double to) {
    int lane = 0;
    for (const double x : samples(from, to)) {
      lane = (lane + 1) % lanes<PackPair>;
      const double alone = get_lane(f(PackPair(x)), 0);
      ASSERT_NEAR(alone, f(x), 5 * epsilon * std::abs(f(x))) << name << " of " << x;
      for (const double neighbour : {not_a_number, 1e9, 0.0}) {
        PackPair mixed = neighbour;
        set_lane(mixed, lane, x);
        ASSERT_EQ(get_lane(f(mixed), lane), alone) << name << " of " << x << " beside " << neighbour;
      }
    }
  });
}

TEST(PackPairMath, MasksSpanBothPacks) {
  PackPair numbers = 0.0;
  for (int lane = 0; lane < lanes<PackPair>; ++lane) set_lane(numbers, lane, lane);
  for (int lane = 0; lane < lanes<PackPair>; ++lane) {
    MaskOf<PackPair> one(false);
    set_lane(one, lane, true);
    EXPECT_EQ(count(one && numbers == lane), 1);
    EXPECT_EQ(count(one || numbers > lane), lanes<PackPair> - lane);
    EXPECT_EQ(least(numbers >= lane, numbers), lane);
    EXPECT_FALSE(hemiola::detail::any(one && numbers != lane));
  }
}

TEST(Dual, DerivativesAgreeWithCentralDifferences) {
  for_each_function([](const char* name, auto f, double from, double to) {
    for (const double x : samples(from, to)) {
      const double h = 1e-6;
      const double expected = (f(x + h) - f(x - h)) / (2 * h);
      const double tolerance = 1e-6 * (std::abs(expected) + std::abs(f(x))) + 1e-9;
      ASSERT_NEAR(f(Dual<double>(x, 1)).slope, expected, tolerance) << name << " at " << x;
      ASSERT_NEAR(get_lane(f(Dual<Pack>(x, 1)).slope, 0), expected, tolerance) << name << " at " << x;
    }
  });
}

template <class Real>
void expect_no_function_to_swallow_a_nan() {
  const Real nan = not_a_number;
  for_each_function([&](const char* name, auto f, double /*from*/, double /*to*/) {
    EXPECT_FALSE(hemiola::detail::any(f(nan) <= infinity)) << name;
  });
  for (const Real x :
       {hemiola::max(0, nan), hemiola::max(nan, 0), hemiola::min(Real(1), nan), hemiola::min(nan, 1.0)}) {
    EXPECT_FALSE(hemiola::detail::any(x <= infinity));
  }
}

TEST(ModelMath, NoFunctionSwallowsANaN) {
  expect_no_function_to_swallow_a_nan<double>();
  expect_no_function_to_swallow_a_nan<Single>();
  expect_no_function_to_swallow_a_nan<Pack>();
  expect_no_function_to_swallow_a_nan<SinglePack>();
  expect_no_function_to_swallow_a_nan<Dual<Pack>>();
}

TEST(ModelMath, ARootForgivesUnderflowAndNoiseThatIsNamed) {
  EXPECT_EQ(get_lane(hemiola::pow(Pack(-5e-324), 1.5), 0), 0);
  EXPECT_EQ(get_lane(hemiola::sqrt(Pack(-5e-324)), 0), 0);
  EXPECT_EQ(hemiola::sqrt(hemiola::denoised(-1e-12, 1e-9)), 0);
  EXPECT_TRUE(std::isnan(hemiola::sqrt(hemiola::denoised(-1e-6, 1e-9))));
}

TEST(Dual, ExprelHasTheDerivativesOfItsSeriesNearZero) {
  for (const double x : {0.0, 1e-300, -3e-13, 1e-8}) {
    const Dual<Dual<double>> f = hemiola::exprel(Dual<Dual<double>>({x, 1}, {1, 0}));
    EXPECT_NEAR(f.value.value, 1 + x / 2, 2 * epsilon);
    EXPECT_NEAR(f.slope.value, 0.5 + x / 3, epsilon);
    EXPECT_NEAR(f.slope.slope, 1.0 / 3 + x / 4, epsilon);
  }
}

TEST(Dual, AValueThatComesByWayOfInfinityHasFiniteSlopes) {
  const Dual<Dual<double>> t({0, 1}, {1, 0});
  for (const auto term :
       {exp(-log(t) * log(t)), exp(-1.0 / (t * t)), tanh(2.0 / t), 1.0 / (1.0 + exp(1.0 / t)), t * sqrt(t)}) {
    const Dual<Dual<double>> f = term + 3.0 * t;
    EXPECT_EQ(f.slope.value, 3);
    EXPECT_TRUE(std::isfinite(f.slope.slope));
  }
}

TEST(Dual, AConstantHasNoSlopeEvenAtASingularity) {
  EXPECT_EQ(sqrt(Dual<double>(0.0)).slope, 0);
  EXPECT_EQ(pow(Dual<double>(-2.0, 1.0), Dual<double>(2.0)).slope, -4);
}

}  // namespace
