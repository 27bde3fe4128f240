#include <hemiola/analysis.hpp>

#include "support/problems.hpp"

#include <gmock/gmock.h>

namespace analysis_test {

using namespace support;
using Complex = std::complex<double>;

hemiola::Options named(const std::string& method, std::optional<int> ratio = std::nullopt) {
  hemiola::Options options;
  options.method = method;
  options.ratio = ratio;
  return options;
}

TEST(OrderConditions, EveryMethodHasTheOrdersThatTheCatalogStates) {
  for (const hemiola::MethodInfo& method : catalog()) {
    // Plans trust the catalog's tables at each of these ratios.
    for (int m = 1; m <= (method.finite_ratio ? 32 : 1); ++m) {
      if (m > 3 &&
          (method.family == "interpolation" || method.family == "multistep" || method.family == "extrapolation"))
        break;
      SCOPED_TRACE(method.name + ", m = " + std::to_string(m));
      const hemiola::OrderConditions found =
          hemiola::order_conditions(named(method.name, method.finite_ratio ? std::optional(m) : std::nullopt));
      EXPECT_EQ(found.order, method.order);
      EXPECT_EQ(found.embedded_order, method.embedded_order);
      EXPECT_LT(found.residuals.at(method.order - 1), 1e-9);
    }
  }
}

// Forward Euler has the weight 0 for both trees of order 2, whose exact value is 1/2. The midpoint rule has 0 for the
// tall tree of order 3, whose exact value is 1/6.
TEST(OrderConditions, ResidualsAreThoseOfTheTrees) {
  EXPECT_THAT(hemiola::order_conditions(named("mr-forward-euler", 1)).residuals, testing::ElementsAre(0, 0.5));

  hemiola::Options options = named("mine");
  using hemiola::Table;
  options.tables = {
      {"mine", 3, std::nullopt, Table::MriGark{{0, 0.5, 1}, {Table::Matrix{{}, {0.5}, {-0.5, 1}}}, {}, {}, {}}}};
  const hemiola::OrderConditions found = hemiola::order_conditions(options);
  EXPECT_EQ(found.order, 2);
  EXPECT_NEAR(found.residuals.at(2), 1.0 / 6, 1e-15);
  EXPECT_THAT(found.worst_tree, testing::MatchesRegex(R"([SF]\[S\[[SFt]\]\])"));
}

TEST(OrderConditions, OptionsThatTheAnalysisCannotHonourAreRefused) {
  EXPECT_THROW(hemiola::order_conditions(named("mprk2")), hemiola::OptionError);
  EXPECT_THROW(hemiola::order_conditions(named("merk32", 2)), hemiola::OptionError);
  EXPECT_THROW(hemiola::order_conditions(named("mprk2", 0)), hemiola::OptionError);
  EXPECT_THROW(hemiola::spectral_radius(named("bs3"), NAN, 0), std::invalid_argument);
}

TEST(SpectralRadius, EveryMethodFollowsTheExponentialAtSmallSteps) {
  const Complex slow(-0.002, 0.001);
  const Complex fast(-0.01, -0.004);
  const Complex coupling = -1e-5;
  const Complex largest = 0.5 * (slow + fast) + std::sqrt(0.25 * (slow - fast) * (slow - fast) + coupling);
  for (const hemiola::MethodInfo& method : catalog()) {
    SCOPED_TRACE(method.name);
    const hemiola::Options options = named(method.name, method.finite_ratio ? std::optional(3) : std::nullopt);
    const double bound = std::pow(0.02, method.order + 1) + 1e-14;
    EXPECT_NEAR(hemiola::spectral_radius(options, slow, fast), std::abs(std::exp(slow + fast)), bound);
    EXPECT_NEAR(hemiola::spectral_radius(options, slow, fast, coupling), std::abs(std::exp(largest)), bound);
  }
}

TEST(SpectralRadius, KnownStabilityFunctionsAreReproduced) {
  const Complex z(-0.7, 0.9);
  const Complex w(-6, 11);
  const auto radius = [&](const char* method, Complex fast) {
    return hemiola::spectral_radius(named(method), z, fast);
  };
  EXPECT_NEAR(radius("bs3", 0), std::abs(1.0 + z + z * z / 2.0 + z * z * z / 6.0), 1e-14);
  EXPECT_NEAR(radius("lie", w), std::abs((1.0 + z) * std::exp(w)), 1e-14);
  EXPECT_NEAR(radius("mri-gark-forward-euler", w), std::abs(std::exp(w) + z * (std::exp(w) - 1.0) / w), 1e-14);

  // The roots of Adams-Bashforth's r^2 - (1 + 3 z / 2) r + z / 2.
  const Complex half = 0.5 + 0.75 * z;
  const Complex root = std::sqrt(half * half - 0.5 * z);
  EXPECT_NEAR(radius("mri-ab2", 0), std::max(std::abs(half + root), std::abs(half - root)), 1e-13);
}

// The survey's Example 6, with the angles of its errata. Both eigenvalues keep within the wedge, one of them on its
// edge.
TEST(SpectralRadius, CoupledBdf2IsStableInTheWedgeOfExample6) {
  const auto largest_radius = [](double xi, double degrees) {
    const auto z = [&](double share) { return -std::polar(1.0, share * degrees * std::acos(-1.0) / 180); };
    double largest = 0;
    for (int k = -20; k <= 20; ++k) {
      for (const auto& [slow, fast] : {std::pair(z(1), 2.0 * z(k / 20.0)), std::pair(z(k / 20.0), 2.0 * z(1))}) {
        const Complex coupling = -xi * (1 - xi) * (slow - fast) * (slow - fast);
        largest = std::max(largest,
                           hemiola::spectral_radius(named("mr-bdf2-coupled-slowest-first", 2), slow, fast, coupling));
      }
    }
    return largest;
  };
  for (const auto& [xi, wedge] : {std::pair(1.0 / 3, 87.68), {2.0 / 3, 87.68}, {0.5, 86.77}}) {
    EXPECT_LT(largest_radius(xi, wedge - 0.01), 1) << xi;
    EXPECT_GT(largest_radius(xi, wedge + 0.01), 1) << xi;
  }
  for (const double xi : {0, 1}) EXPECT_LT(largest_radius(xi, 90), 1);
}

}  // namespace analysis_test
