#include "support/kpr_copies.hpp"
#include "support/problems.hpp"
#include "support/traffic.hpp"

#include <map>
#include <numeric>

namespace preconditioner_test {

using namespace support;

constexpr double H = 0.1;

/// A linear term on a grid, with zeros beyond its edges.
struct Stencil {
  int nx, ny;
  double centre, west, east, south, north;

  KOKKOS_FUNCTION int size() const { return nx * ny; }

  KOKKOS_FUNCTION double at(int i, const double* u) const {
    return centre * u[i] + (i % nx > 0 ? west * u[i - 1] : 0) + (i % nx + 1 < nx ? east * u[i + 1] : 0) +
           (i >= nx ? south * u[i - nx] : 0) + (i + nx < size() ? north * u[i + nx] : 0);
  }

  hemiola::Pattern pattern() const {
    hemiola::Pattern entries;
    for (int i = 0; i < size(); ++i) {
      entries.add_row({west != 0 && i % nx > 0 ? i - 1 : i, east != 0 && i % nx + 1 < nx ? i + 1 : i,
                       south != 0 && i >= nx ? i - nx : i, north != 0 && i + nx < size() ? i + nx : i});
    }
    return entries;
  }
};

Stencil line(int n, double rate) { return {n, 1, -2 * rate, rate, rate, 0, 0}; }
Stencil plate(int n, double rate) { return {n, n, -4 * rate, rate, rate, rate, rate}; }

struct Apply {
  Stencil stencil;
  const double* u;
  double* out;

  KOKKOS_FUNCTION void operator()(int i) const { out[i] = stencil.at(i, u); }
};

auto term_of(const Stencil& stencil) {
  return [stencil](double /*t*/, const DeviceTerm::In& u, const DeviceTerm::Out& out) {
    Kokkos::parallel_for(stencil.size(), Apply{stencil, u.data(), out.data()});
  };
}

struct Step {
  hemiola::Status status = hemiola::Status::ok;
  std::vector<double> u;
  double error = 0;
  int launches = 0;
  int iterations = 0;
  bool uses_sweeps = false;
  bool uses_ilu = false;
};

/// One step, with the stencil as the slow term.
Step take_step(const Stencil& stencil, bool has_pattern, hemiola::Options options, const std::vector<double>& start,
               const std::vector<double>& expected) {
  const Stencil nothing{stencil.nx, stencil.ny, 0, 0, 0, 0, 0};
  hemiola::System system(DeviceSpace(), stencil.size());
  system.set_fast(term_of(nothing)).pattern = has_pattern ? nothing.pattern() : hemiola::Pattern();
  system.set_slow(term_of(stencil)).pattern = has_pattern ? stencil.pattern() : hemiola::Pattern();
  options.step = H;
  hemiola::Integrator integrator(system, options);
  const DeviceVector u = on_device(start);

  static std::map<std::string, int> entered;
  entered.clear();
  Step step;
  Kokkos::Tools::Experimental::set_push_region_callback([](const char* label) { ++entered[label]; });
  step.launches = Traffic::of([&] { step.status = integrator.advance(0, H, u).status; }).kernels;
  Kokkos::Tools::Experimental::set_push_region_callback(nullptr);
  step.iterations = entered["hemiola::gmres_iteration"];
  step.uses_sweeps = entered["hemiola::jacobi_sweeps"] > 0;
  step.uses_ilu = entered["hemiola::incomplete_lu"] > 0;
  step.u = from_device(u);
  for (int i = 0; i < stencil.size(); ++i) step.error = std::max(std::abs(step.u[i] - expected[i]), step.error);
  return step;
}

/// What a step of RODAS4 makes of y' = z y / H. Its order fixes the numerator up to z^4, and the last coefficient
/// follows from Hairer and Wanner's table.
double rodas4_growth(double z) {
  return (1 + z * (-1.0 / 2 + z * (-1.0 / 16 + z * (1.0 / 24 + z * (5.0 / 768 - z * 0.00215865480626))))) /
         std::pow(1 - z / 4, 6);
}

/// On a line or a plate, from a sum of modes whose wavelengths are about the same on any grid.
Step rodas4_step(const Stencil& stencil, bool has_pattern = true) {
  const double pi = std::acos(-1.0);
  std::vector<double> start(stencil.size());
  std::vector<double> expected(stencil.size());
  for (const double share : {0.0, 0.04, 0.11, 0.3, 0.9}) {
    const double p = pi * (1 + std::floor(share * stencil.nx)) / (stencil.nx + 1);
    const double q = pi * (1 + std::floor(share * stencil.ny / 2)) / (stencil.ny + 1);
    const double growth =
        rodas4_growth(H * (stencil.centre + 2 * stencil.east * std::cos(p) + 2 * stencil.north * std::cos(q)));
    for (int i = 0; i < stencil.size(); ++i) {
      const int row = i / stencil.nx;
      const double mode = std::sin(p * (i % stencil.nx + 1)) * std::sin(q * (row + 1));
      start[i] += mode;
      expected[i] += growth * mode;
    }
  }
  hemiola::Options options = adaptive("rodas4", "", 1e-4);
  options.atol = {1e-6};
  Step step = take_step(stencil, has_pattern, options, start, expected);
  EXPECT_EQ(step.status, hemiola::Status::ok);
  EXPECT_LT(step.error, 1e-5);
  return step;
}

/// The end is chosen, and backward Euler's formula gives the start.
Step euler_step(const Stencil& stencil) {
  std::vector<double> end(stencil.size());
  std::vector<double> start(stencil.size());
  for (int i = 0; i < stencil.size(); ++i) end[i] = 2 + std::sin(0.1 * i);
  for (int i = 0; i < stencil.size(); ++i) start[i] = end[i] - H * stencil.at(i, end.data());
  hemiola::Options options = adaptive("mri-gark-backward-euler", "bs3", 1e-6);
  options.ratio = 1;
  Step step = take_step(stencil, true, options, start, end);
  EXPECT_EQ(step.status, hemiola::Status::ok);
  EXPECT_LT(step.error, 1e-5);
  return step;
}

TEST(SystemPreconditioner, AStepTakesFewLaunchesOnAGridOfAnySize) {
  for (const auto& [small, large] :
       {std::pair(plate(64, 100), plate(256, 100)), std::pair(line(500, 100), line(20000, 100)),
        std::pair(line(500, 1e6), line(20000, 1e6))}) {
    SCOPED_TRACE(testing::Message() << large.nx << " points at the rate " << large.east);
    const int launches = rodas4_step(large).launches;
    EXPECT_LE(launches, 5000);
    EXPECT_LE(launches, 1.25 * rodas4_step(small).launches);
  }
}

TEST(SystemPreconditioner, SweepsSaveMostIterationsAndGiveTheSameBitsEachTime) {
  for (const Stencil& stencil : {plate(64, 100), line(500, 100)}) {
    const Step step = rodas4_step(stencil);
    EXPECT_TRUE(step.uses_sweeps);
    EXPECT_FALSE(step.uses_ilu);
    EXPECT_LT(2 * step.iterations, rodas4_step(stencil, false).iterations);
    EXPECT_EQ(step.u, rodas4_step(stencil).u);
  }
}

// Elimination fills in nothing here, so each of the six stages needs one iteration.
TEST(SystemPreconditioner, IluIsExactOnAStiffLine) { EXPECT_EQ(rodas4_step(line(2000, 1e6)).iterations, 6); }

TEST(SystemPreconditioner, IluTakesWhatDoesNotSuitTheSweeps) {
  const std::map<std::string, Stencil> stencils = {{"stiff diffusion", plate(40, 1e5)},
                                                   {"several panels", plate(140, 200)},
                                                   {"upwind advection", {40, 40, -60, 30, 0, 30, 0}},
                                                   {"advection against the numbering", {40, 40, -2e3, 1e3, 0, 0, 1e3}},
                                                   {"central advection", {40, 40, -4, 401, -399, 1, 1}},
                                                   {"a diagonal of zeros", {400, 1, 1 / H, 300, -300, 0, 0}},
                                                   {"a tiny diagonal", {400, 1, (1 + 1e-9) / H, 300, -300, 0, 0}}};
  for (const auto& [name, stencil] : stencils) {
    SCOPED_TRACE(name);
    const Step step = euler_step(stencil);
    EXPECT_TRUE(step.uses_ilu);
    EXPECT_FALSE(step.uses_sweeps);
  }
}

TEST(SystemPreconditioner, IluTakesOverWhenTheSweepsAreTooSlow) {
  // The flow is diagonal, so the matrix is balanced, but a sweep only moves the error one point downstream.
  const Step step = euler_step({100, 100, -160, 80, 0, 0, 80});
  EXPECT_TRUE(step.uses_sweeps);
  EXPECT_TRUE(step.uses_ilu);
}

TEST(SystemPreconditioner, AFrontThatRunsIntoZerosKeepsItsMassWithATinyAtol) {
  hemiola::Options options = adaptive("rodas4", "", 1e-4);
  options.atol = {1e-20};
  std::vector<double> start(4000);
  std::fill_n(start.begin(), 10, 1);
  const Step step = take_step({4000, 1, -300, 300, 0, 0, 0}, true, options, start, start);
  EXPECT_EQ(step.status, hemiola::Status::ok);
  EXPECT_NEAR(std::accumulate(step.u.begin(), step.u.end(), 0.0), 10, 1e-4);
}

TEST(SystemPreconditioner, AResidualThatOverflowsIsNotTakenForSolved) {
  hemiola::Options options = adaptive("rodas4", "", 1e-4);
  options.atol = {1e-200};
  const std::vector<double> start = {0, 1, 0};
  EXPECT_EQ(take_step(line(3, 1), true, options, start, start).status, hemiola::Status::no_convergence);
}

}  // namespace preconditioner_test
