#include "support/kpr_copies.hpp"
#include "support/problems.hpp"
#include "system/colouring.hpp"

#include <gmock/gmock.h>

#include <set>

namespace implicit_test {

using namespace support;

/// The heat equation on the unit square with cold edges.
struct Laplacian {
  int n;
  const double* u;
  double* out;

  KOKKOS_FUNCTION void operator()(int cell) const {
    const int i = cell % n;
    const int j = cell / n;
    const double sum = (i > 0 ? u[cell - 1] : 0) + (i + 1 < n ? u[cell + 1] : 0) + (j > 0 ? u[cell - n] : 0) +
                       (j + 1 < n ? u[cell + n] : 0);
    out[cell] = (n + 1.0) * (n + 1.0) * (sum - 4 * u[cell]);
  }
};

struct Scale {
  double factor;
  const double* u;
  double* out;

  KOKKOS_FUNCTION void operator()(int i) const { out[i] = factor * u[i]; }
};

auto times(double factor) {
  return [factor](double /*t*/, const DeviceTerm::In& u, const DeviceTerm::Out& out) {
    Kokkos::parallel_for(u.size(), Scale{factor, u.data(), out.data()});
  };
}

/// Conduction is slow and stiff, and a decay is fast. The solution is a sum of modes, from the smoothest to the
/// roughest.
struct Plate {
  int n;
  double decay;

  hemiola::Pattern pattern() const {
    hemiola::Pattern stencil;
    for (int cell = 0; cell < n * n; ++cell) {
      stencil.add_row({cell % n > 0 ? cell - 1 : cell, cell % n + 1 < n ? cell + 1 : cell, cell >= n ? cell - n : cell,
                       cell + n < n * n ? cell + n : cell});
    }
    return stencil;
  }

  hemiola::System<DeviceSpace> system(bool is_on_host, const hemiola::Pattern& entries) const {
    hemiola::System plate(DeviceSpace(), n * n);
    plate.set_fast(times(-decay));
    const auto on_host = [n = n](double /*t*/, const auto& u, const auto& out) {
      for (int cell = 0; cell < n * n; ++cell) Laplacian{n, u.data(), out.data()}(cell);
    };
    const auto on_device = [n = n](double /*t*/, const DeviceTerm::In& u, const DeviceTerm::Out& out) {
      Kokkos::parallel_for(n * n, Laplacian{n, u.data(), out.data()});
    };
    (is_on_host ? plate.set_slow_implicit(hemiola::on_host, on_host).pattern
                : plate.set_slow_implicit(on_device).pattern) = entries;
    return plate;
  }

  /// The sum of the modes, each multiplied by `growth(its eigenvalue)`.
  template <class Growth>
  std::vector<double> modes(const Growth& growth) const {
    const double angle = std::acos(-1.0) / (n + 1);
    std::vector<double> u(n * n);
    for (const auto& [p, q] : {std::pair(1, 1), std::pair(n / 7, 2), std::pair(n, n / 2)}) {
      const double size = growth((n + 1.0) * (n + 1.0) * (2 * std::cos(p * angle) + 2 * std::cos(q * angle) - 4));
      for (int j = 0; j < n; ++j) {
        for (int i = 0; i < n; ++i)
          u[j * n + i] += size * std::sin(p * (i + 1) * angle) * std::sin(q * (j + 1) * angle);
      }
    }
    return u;
  }

  std::vector<double> exact(double t) const {
    return modes([&](double rate) { return std::exp((rate - decay) * t); });
  }
};

double distance(const DeviceVector& y, const std::vector<double>& expected) {
  double largest = 0;
  const std::vector<double> values = from_device(y);
  for (std::size_t i = 0; i < values.size(); ++i) largest = std::max(std::abs(values[i] - expected[i]), largest);
  return largest;
}

TEST(SystemImplicit, EveryLinearSolverTakesStepsFarBeyondTheExplicitLimit) {
  const Plate plate{20, 10};
  const double explicit_steps = 0.1 * 4 * 21 * 21;
  for (const char* method : {"mri-gark-esdirk34a", "imex-mri-sr32", "mri-gark-row3"}) {
    for (const bool is_on_host : {true, false}) {
      for (const hemiola::Pattern& pattern : {plate.pattern(), hemiola::Pattern()}) {
        SCOPED_TRACE(std::string(method) + (is_on_host ? " on the host" : "") +
                     (pattern.columns.empty() ? ", matrix-free" : ""));
        const DeviceVector u = on_device(plate.exact(0));
        hemiola::Integrator integrator(plate.system(is_on_host, pattern), adaptive(method, "", 1e-4));
        ASSERT_EQ(integrator.advance(0, 0.02, u).status, hemiola::Status::ok);
        const hemiola::Report report = integrator.advance(0.02, 0.12, u);
        EXPECT_EQ(report.status, hemiola::Status::ok);
        EXPECT_LT(distance(u, plate.exact(0.12)), 2e-3);
        EXPECT_LT(report.counters.steps, explicit_steps / 5);
      }
    }
  }
}

// The step is 20 times the explicit limit, and backward Euler's factor for each mode is known exactly.
TEST(SystemImplicit, AMillionUnknownsRunThroughTheSparsePathOnTheDevice) {
  const Plate plate{1000, 0};
  hemiola::Options options = adaptive("mri-gark-backward-euler", "bs3", 1e-3);
  const double H = 5e-6;
  options.step = H;
  options.ratio = 1;
  const DeviceVector u = on_device(plate.exact(0));
  const hemiola::Report report = hemiola::Integrator(plate.system(false, plate.pattern()), options).advance(0, H, u);
  EXPECT_EQ(report.status, hemiola::Status::ok);
  EXPECT_LT(distance(u, plate.modes([&](double rate) { return 1 / (1 - H * rate); })), 2e-5);
  // A matrix-free solve would have evaluated the term in every iteration.
  EXPECT_LT(report.counters.slow_evaluations, 25);
}

hemiola::System<DeviceSpace> stiff_decay(bool is_on_host, int& preparations, bool succeeds) {
  constexpr double rate = -1e4;
  hemiola::System system(DeviceSpace(), 3);
  system.set_fast(times(-1));
  const auto gamma = std::make_shared<double>();
  const auto prepare = [=, &preparations](double /*t*/, const auto& /*y*/, double new_gamma) {
    *gamma = new_gamma;
    return ++preparations > 0;
  };
  if (is_on_host) {
    auto& term = system.set_slow_implicit(hemiola::on_host, [](double /*t*/, const auto& y, const auto& f) {
      for (int i = 0; i < 3; ++i) f(i) = rate * y(i);
    });
    term.prepare = prepare;
    term.solve = [=](const auto& b) {
      for (int i = 0; i < 3; ++i) b(i) /= 1 - *gamma * rate;
      return succeeds;
    };
  } else {
    auto& term = system.set_slow_implicit(times(rate));
    term.prepare = prepare;
    term.solve = [=](const DeviceTerm::Out& b) {
      times(1 / (1 - *gamma * rate))(0, b, b);
      return succeeds;
    };
  }
  return system;
}

TEST(SystemImplicit, TheCallersOwnSolverIsUsedAndItsFailureIsReported) {
  hemiola::Options options = adaptive("mri-gark-backward-euler", "tsit5", 1e-10);
  options.step = 0.01;
  // The method forces the fast decay with the slow slope at the start, and then trades that for the one at the end.
  const double per_step = (std::exp(-0.01) - 1e4 * (1 - std::exp(-0.01)) + 100) / 101;
  for (const bool is_on_host : {true, false}) {
    int preparations = 0;
    const DeviceVector y = on_device({1, 2, 3});
    EXPECT_EQ(hemiola::Integrator(stiff_decay(is_on_host, preparations, true), options).advance(0, 0.02, y).status,
              hemiola::Status::ok);
    EXPECT_NEAR(from_device(y)[1], 2 * per_step * per_step, 1e-11);
    EXPECT_EQ(preparations, 1);
    EXPECT_EQ(hemiola::Integrator(stiff_decay(is_on_host, preparations, false), options).advance(0, 0.02, y).status,
              hemiola::Status::no_convergence);
  }
}

TEST(SystemImplicit, SparseLuNoticesAStepThatWouldDampAGrowingMode) {
  hemiola::System system(DeviceSpace(), 1);
  system.set_fast(times(0));
  system.set_slow(hemiola::on_host, [](double /*t*/, const auto& y, const auto& f) { f(0) = 30 * y(0); })
      .pattern.add_row({0});
  hemiola::Options options = adaptive("mri-gark-backward-euler", "", 1e-6);
  options.step = 0.1;
  EXPECT_EQ(hemiola::Integrator(system, options).advance(0, 1, on_device({1})).status, hemiola::Status::step_too_long);
}

TEST(SystemImplicit, NoRowHasTwoColumnsOfOneColourAndAStencilNeedsFew) {
  const hemiola::Pattern stencil = Plate{30, 0}.pattern();
  const hemiola::Pattern pattern = hemiola::detail::merged({&stencil}, 900);
  const std::vector<int> colours = hemiola::detail::colour_columns(pattern);
  for (int row = 0; row < 900; ++row) {
    std::set<int> seen;
    for (int e = pattern.row_start[row]; e < pattern.row_start[row + 1]; ++e) {
      EXPECT_TRUE(seen.insert(colours[pattern.columns[e]]).second);
    }
  }
  EXPECT_THAT(colours, testing::Each(testing::Lt(8)));
}

}  // namespace implicit_test
