#include "model/reactors/settings.hpp"
#include "paths.hpp"
#include "readers/documents/file_search.hpp"
#include "readers/gas/mechanism_file.hpp"
#include "support/single_reactor.hpp"

#include <gtest/gtest.h>

#include <random>

namespace {

using namespace hemiola::detail;
using support::SingleReactor;

class Jacobian : public testing::TestWithParam<std::tuple<const char*, ReactorKind>> {
 protected:
  Jacobian()
      : mechanism_(read_mechanism({find_data_file(std::get<0>(GetParam()), test_data).value(), {}}, warnings_)),
        compiled_(mechanism_),
        reactor_(compiled_, kind()),
        n_(reactor_.states()) {}

  static ReactorKind kind() { return std::get<1>(GetParam()); }
  int size() const { return n_; }
  SingleReactor<double>& reactor() { return reactor_; }

  /// A random reactor, with some species absent and some slightly negative, and often where polynomials change over.
  std::vector<double> draw(SingleReactor<Dual<double>>* twin = nullptr, std::optional<double> T = std::nullopt) {
    std::uniform_real_distribution<double> uniform(0, 1);
    ReactorSettings settings;
    settings.kind = kind();
    for (GasSettings* gas : {&settings.gas, &settings.inlet}) {
      gas->T = 300 + 2700 * uniform(random_);
      if (uniform(random_) < 0.3) gas->T = 1000 + (uniform(random_) - 0.3) * ramp_width;
      gas->basis = GasSettings::Basis::masses;
      for (int k = 1; k < n_; ++k) {
        const double draw = uniform(random_);
        gas->amounts.push_back(k > 1 && draw < 0.2 ? -1e-12 * std::floor(10 * draw)
                                                   : std::pow(10, -4 * uniform(random_)));
      }
    }
    settings.gas.T = T.value_or(settings.gas.T);
    settings.P = std::pow(10, 3 + 4 * uniform(random_));
    settings.has_wall = true;
    settings.wall_T = 400;
    settings.wall_rate = 1e5;
    settings.residence_time = 1e-6;
    hemiola::Ensemble ensemble(ModelTraits{n_, Reactor::parameters_of(kind(), n_ - 1)}, 1, 0, 0);
    set_reactor(ensemble, 0, mechanism_, settings);
    if (twin != nullptr) twin->adopt(ensemble, 0);
    return reactor_.adopt(ensemble, 0);
  }

  void expect_match_with_dual_numbers(Parts parts, std::optional<double> T = std::nullopt) {
    SingleReactor<Dual<double>> twin(compiled_, kind());
    const std::vector<double> y = draw(&twin, T);
    std::vector<double> J(static_cast<std::size_t>(n_) * n_);
    reactor_.jacobian(parts, y.data(), J.data());

    // Each column is weighted by its state's size, and each row is compared with its largest entry.
    std::vector<double> largest(n_);
    std::vector<double> worst(n_);
    std::vector<Dual<double>> x(y.begin(), y.end());
    std::vector<Dual<double>> f(n_);
    for (int j = 0; j < n_; ++j) {
      x[j].slope = j == 0 ? y[0] : 1;
      twin.evaluate(parts, x.data(), f.data());
      for (int i = 0; i < n_; ++i) {
        ASSERT_TRUE(std::isfinite(f[i].slope) && std::isfinite(J[j * n_ + i]));
        largest[i] = std::max(largest[i], std::abs(f[i].slope));
        worst[i] = std::max(worst[i], std::abs(J[j * n_ + i] * x[j].slope - f[i].slope));
      }
      x[j].slope = 0;
    }
    // A species that only ever stands by has a row of rounding errors.
    const double noise = 1e-15 * *std::max_element(largest.begin() + 1, largest.end());
    for (int i = 0; i < n_; ++i) EXPECT_LE(worst[i], 1e-11 * largest[i] + noise) << "row " << i;
  }

 private:
  std::mt19937 random_{7};
  Warnings warnings_;
  Mechanism mechanism_;
  CompiledMechanism compiled_;
  SingleReactor<double> reactor_;
  int n_;
};

INSTANTIATE_TEST_SUITE_P(Reactors, Jacobian,
                         testing::Combine(testing::Values("h2o2.yaml", "gri30.yaml", "corners.yaml", "rate-laws.yaml",
                                                          "keywords.inp"),
                                          testing::Values(ReactorKind::constant_pressure, ReactorKind::constant_volume,
                                                          ReactorKind::stirred)));

TEST_P(Jacobian, MatchesDualNumbers) {
  for (int trial = 0; trial < 10; ++trial) {
    expect_match_with_dual_numbers(part::fast);
    expect_match_with_dual_numbers(part::slow);
    expect_match_with_dual_numbers(part::all);
  }
}

TEST_P(Jacobian, MatchesDualNumbersInColdGas) {
  for (const double T : {190.0, 120.0}) expect_match_with_dual_numbers(part::all, T);
}

TEST_P(Jacobian, AWeightScalesTheChemistryAlone) {
  const std::vector<double> y = draw();
  const auto jacobian = [&](Parts parts, double weight) {
    std::vector<double> J(static_cast<std::size_t>(size()) * size());
    reactor().jacobian(parts, y.data(), J.data(), weight);
    return J;
  };
  const std::vector<double> slow = jacobian(part::slow, 1);
  const std::vector<double> fast = jacobian(part::fast, 1);
  const std::vector<double> both = jacobian(part::all, 0.25);
  for (std::size_t e = 0; e < both.size(); ++e) {
    EXPECT_NEAR(both[e], slow[e] + 0.25 * fast[e], 1e-9 * (std::abs(slow[e]) + std::abs(fast[e])));
  }
}

TEST_P(Jacobian, TheSlowPartsDerivativeAlongADirectionIsItsProduct) {
  const int n = size();
  const std::vector<double> dy = draw();
  const std::vector<double> y = draw();
  std::vector<double> J(static_cast<std::size_t>(n) * n);
  std::vector<double> product(n);
  reactor().jacobian(part::slow, y.data(), J.data());
  reactor().differentiate_slow_part(y.data(), dy.data(), product.data());
  for (int i = 0; i < n; ++i) {
    double expected = 0;
    for (int j = 0; j < n; ++j) expected += J[j * n + i] * dy[j];
    EXPECT_NEAR(product[i], expected, 1e-10 * std::abs(expected)) << "row " << i;
  }
}

TEST_P(Jacobian, ItsSparseFactorsSolveTheFullSystem) {
  const int n = size();
  for (const double shift : {1e9, 1e12}) {
    const std::vector<double> y = draw();
    std::vector<double> J(static_cast<std::size_t>(n) * n);
    reactor().jacobian(part::all, y.data(), J.data());
    ASSERT_TRUE(reactor().matrix().factor(shift).sound);
    std::vector<double> x = y;
    reactor().matrix().solve(Vector<double>(x.data()));

    for (int i = 0; i < n; ++i) {
      double residual = shift * x[i] - y[i];
      double scale = std::abs(shift * x[i]);
      for (int j = 0; j < n; ++j) {
        residual -= J[j * n + i] * x[j];
        scale += std::abs(J[j * n + i] * x[j]);
      }
      EXPECT_LE(std::abs(residual), 1e-10 * scale) << "row " << i;
    }
  }
}

}  // namespace
