#include <hemiola/sensitivities.hpp>

#include <gmock/gmock.h>

#include <array>

namespace sensitivities_test {

using hemiola::In, hemiola::Out;

/// From (a, b): u = a exp(-k t), and exp(v) = exp(b) + c a (1 - exp(-k t)) / k.
struct Decay {
  static constexpr int states = 2;
  static constexpr int parameters = 2;
  static constexpr int events = 1;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real /*t*/, In<Real> y, In<Real> p, Out<Real> dydt) const {
    dydt[0] = -p[0] * y[0];
  }

  template <class Real>
  KOKKOS_FUNCTION void slow(Real /*t*/, In<Real> y, In<Real> p, Out<Real> dydt) const {
    dydt[1] = p[1] * y[0] * exp(-y[1]);
  }

  template <class Real>
  KOKKOS_FUNCTION void event(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> g) const {
    g[0] = y[0] - 1.0;
  }
};

/// k, c, a and b, in the order of the sensitivities.
using Inputs = std::array<double, 4>;

hemiola::Result solve(const std::vector<Inputs>& members, const hemiola::Options& options,
                      const hemiola::Sensitivities& by = {{0, 1}, {0, 1}}) {
  hemiola::Ensemble ensemble(Decay(), static_cast<std::int64_t>(members.size()), 0, 1);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) {
    for (int i = 0; i < 2; ++i) {
      ensemble.parameter(m, i) = members[m][i];
      ensemble.initial(m, i) = members[m][2 + i];
    }
  }
  return hemiola::solve_with_sensitivities(Kokkos::DefaultExecutionSpace(), Decay(), ensemble, by, options);
}

TEST(Sensitivities, AgreeWithTheExactSolution) {
  const std::vector<Inputs> members = {{3, 2, 1.5, 0.2}, {5, 1, 2, -1}, {1, 0.5, 2, 0}};
  for (const char* method : {"rodas5p", "tsit5", "bdf", "mri-gark-erk45a"}) {
    hemiola::Options options;
    options.method = method;
    options.rtol = options.atol = 1e-10;
    const hemiola::Result result = solve(members, options);
    for (std::int64_t m = 0; m < result.size(); ++m) {
      const auto [k, c, a, b] = members[m];
      const double e = std::exp(-k);
      const double g = (1 - e) / k;
      const double E = std::exp(b) + c * a * g;
      const double exact[] = {a * e, std::log(E), -a * e, c * a * (e - g) / k / E, 0, a * g / E,
                              e,     c * g / E,   0,      std::exp(b) / E};
      for (int i = 0; i < 10; ++i) EXPECT_NEAR(result.final(m, i), exact[i], 1e-7) << method << ", state " << i;
      EXPECT_NEAR(result.event_time(m, 0), std::log(a) / k, 1e-7) << method;
    }
  }
}

/// This holds only with an exact Jacobian, which takes the model's second derivatives, also where a tangent is 0.
TEST(Sensitivities, OfARosenbrockStepAreTheDerivativesOfThatStep) {
  hemiola::Options options;
  options.method = "ros3";
  options.step = 0.5;
  const Inputs given = {3, 2, 1.5, 0.2};
  const hemiola::Result result = solve({given}, options);
  for (int j = 0; j < 4; ++j) {
    constexpr double change = 1e-5;
    std::vector<Inputs> pair = {given, given};
    pair[0][j] -= change;
    pair[1][j] += change;
    const hemiola::Result plain = solve(pair, options, {});
    for (int i = 0; i < 2; ++i) {
      EXPECT_NEAR(result.final(0, 2 * (1 + j) + i), (plain.final(1, i) - plain.final(0, i)) / (2 * change), 1e-8);
    }
  }
}

/// With E equal to its unit it stays at rest, so only the sensitivities can set the steps.
struct LoadedSpring {
  static constexpr int states = 2;
  static constexpr int parameters = 2;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real /*t*/, In<Real> y, In<Real> p, Out<Real> dydt) const {
    dydt[1] = 1.0 - p[1] / p[0] * y[0];
  }

  template <class Real>
  KOKKOS_FUNCTION void slow(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    dydt[0] = y[1];
  }
};

TEST(Sensitivities, HaveTheSameErrorAndWorkInAnyUnitOfAParameter) {
  const double units[] = {1, 0x1p40, -0x1p-50};
  hemiola::Ensemble ensemble(LoadedSpring(), 3, 0, 20);
  for (int m = 0; m < 3; ++m) {
    ensemble.initial(m, 0) = 1;
    ensemble.initial(m, 1) = 0;
    ensemble.parameter(m, 0) = ensemble.parameter(m, 1) = units[m];
  }
  const hemiola::Result result =
      hemiola::solve_with_sensitivities(Kokkos::DefaultExecutionSpace(), LoadedSpring(), ensemble, {{1}});
  for (int m = 0; m < 3; ++m) {
    EXPECT_NEAR(units[m] * result.final(m, 2), std::cos(20.0) - 1, 1e-4);
    EXPECT_EQ(result.report(m).counters.steps, result.report(0).counters.steps);
  }
}

TEST(Sensitivities, ByInputsThatAreNotThereAreRefused) {
  const auto refusal = [](const char* cause) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(cause));
  };
  EXPECT_THAT([] { solve({{1, 1, 1, 1}}, {}, {{2}}); }, refusal("parameter 2, but the model has 2"));
  EXPECT_THAT([] { solve({{1, 1, 1, 1}}, {}, {{}, {1, 1}}); }, refusal("initial value 1 twice"));
}

}  // namespace sensitivities_test
