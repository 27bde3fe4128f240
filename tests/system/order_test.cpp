#include "support/kpr_copies.hpp"
#include "support/problems.hpp"
#include "support/recorded_errors.hpp"

namespace {

using namespace support;
using Fast = KprCopies::Fast;
using Slow = KprCopies::Slow;

bool suits_systems(const hemiola::MethodInfo& method) { return method.name != "murx"; }
bool suits_cells(const hemiola::MethodInfo& method) { return takes_inner(method) && !is_coupled(method); }

hemiola::Options fixed(const hemiola::MethodInfo& method, int steps) {
  hemiola::Options options = adaptive(method.name, "", 1e-13);
  options.step = 1.0 / steps;
  if (takes_inner(method)) options.inner = method.order < 5 ? "tsit5" : "dp8";
  if (is_multirate(method)) options.ratio = 3;
  return options;
}

DeviceVector solved(const KprCopies& kpr, Fast fast, Slow slow, const hemiola::Options& options) {
  DeviceVector y = on_device(kpr.exact(0));
  EXPECT_EQ(hemiola::Integrator(kpr.system(fast, slow), options).advance(0, 1, y).status, hemiola::Status::ok);
  return y;
}

/// Over three halvings of the step. The error is the largest over several frequencies, so that it is never small by
/// chance.
double observed_order(const hemiola::MethodInfo& method, Fast fast, Slow slow) {
  const KprCopies kpr({17, 18.5, 20, 21.5, 23});
  const int first = is_multirate(method) && method.order > 4 ? 8 : 2 * recorded().at(method.name).steps;
  const auto error = [&](int steps) { return kpr.error(solved(kpr, fast, slow, fixed(method, steps)), 1); };
  return std::log2(error(first) / error(8 * first)) / 3;
}

TEST(SystemOrder, EveryInfinitesimalMethodShowsItsOrder) {
  const OneOfEachFamily few;
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!takes_inner(method)) continue;
    const Slow slow = is_coupled(method) ? Slow::on_device : Slow::on_host;
    EXPECT_GE(observed_order(method, Fast::with_pattern, slow), method.order - 0.25) << method.name;
  }
}

TEST(SystemOrder, EveryDecoupledMethodShowsItsOrderInCells) {
  const OneOfEachFamily few;
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!suits_cells(method)) continue;
    EXPECT_GE(observed_order(method, Fast::in_cells, Slow::on_host), method.order - 0.25) << method.name;
  }
}

TEST(SystemOrder, AllThreeShapesGiveOneResultWithFixedSteps) {
  const OneOfEachFamily few;
  const std::vector<double> frequencies = {20, 27, 31};
  const KprCopies kpr(frequencies);
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!suits_systems(method)) continue;
    SCOPED_TRACE(method.name);
    const hemiola::Options options = fixed(method, 32);
    const hemiola::Result ensemble = solve(Shape::lanes, Equation::kpr, Kpr::ensemble(frequencies, 0, 1), options);
    // A system's derivatives are difference quotients, which enter the result of a linearly implicit method.
    const bool uses_derivatives = is_linearly_implicit(method) || method.name == "bdf";
    const bool magnifies_rounding = method.family == "multistep" || method.family == "extrapolation";
    const auto expect_same = [&](Fast fast, Slow slow) {
      const std::vector<double> y = from_device(solved(kpr, fast, slow, options));
      for (int i = 0; i < 6; ++i)
        EXPECT_NEAR(y[i], ensemble.final(i / 2, i % 2), uses_derivatives ? 1e-9 : magnifies_rounding ? 1e-11 : 1e-13);
    };
    expect_same(Fast::with_pattern, Slow::on_device);
    if (!suits_cells(method)) continue;
    expect_same(Fast::with_pattern, Slow::on_host);
    expect_same(Fast::in_cells, Slow::on_host);
  }
}

// The ensemble shows the order of each method at these ratios.
TEST(SystemOrder, EveryFiniteRatioGivesTheResultOfTheEnsemble) {
  const OneOfEachFamily few;
  const KprCopies kpr({27});
  for (const hemiola::MethodInfo& method : finite_ratio_methods()) {
    for (const int ratio : {1, 2, 5, 16}) {
      hemiola::Options options = fixed(method, 16);
      options.ratio = ratio;
      const hemiola::Result ensemble = solve(Shape::lanes, Equation::kpr, Kpr::ensemble({27}, 0, 1), options);
      const Slow slow =
          (method.stiff && method.stiff_fast) || method.name.rfind("mr-am", 0) == 0 ? Slow::on_device : Slow::on_host;
      const std::vector<double> y = from_device(solved(kpr, Fast::with_pattern, slow, options));
      for (int i = 0; i < 2; ++i) EXPECT_NEAR(y[i], ensemble.final(0, i), 1e-8) << method.name << ", m = " << ratio;
    }
  }
}

TEST(SystemOrder, UnevenTolerancesDoNotSpoilDerivatives) {
  const KprCopies kpr({20, 27});
  hemiola::Options options = adaptive("mri-rodas", "tsit5", 1e-4);
  options.step = 1.0 / 32;
  options.ratio = 3;
  options.rtol_of = options.atol_of = {{1, 1e-13}};
  const hemiola::Result ensemble = solve(Shape::lanes, Equation::kpr, Kpr::ensemble({27}, 0, 1), options);
  EXPECT_NEAR(from_device(solved(kpr, Fast::with_pattern, Slow::on_device, options))[3], ensemble.final(0, 1), 1e-8);
}

TEST(SystemOrder, AdaptiveStepsMeetTheirToleranceForwardsAndBackwards) {
  const OneOfEachFamily few;
  const KprCopies kpr({20, 25});
  for (const hemiola::MethodInfo& method : catalog()) {
    for (const Fast fast : {Fast::matrix_free, Fast::in_cells}) {
      if (!(fast == Fast::in_cells ? suits_cells(method) : suits_systems(method))) continue;
      SCOPED_TRACE(method.name + (fast == Fast::in_cells ? " in cells" : ""));
      const double tolerance = method.order == 1 ? 1e-3 : 1e-5;
      hemiola::Integrator integrator(kpr.system(fast, Slow::on_device), adaptive(method.name, "", tolerance));
      for (const auto& [start, end] : {std::pair(0.0, 1.0), std::pair(1.0, 0.9)}) {
        const DeviceVector y = on_device(kpr.exact(start));
        EXPECT_EQ(integrator.advance(start, end, y).status, hemiola::Status::ok);
        EXPECT_LT(kpr.error(y, end), 100 * tolerance);
      }
    }
  }
}

TEST(SystemOrder, EveryInnerMethodAndControllerServes) {
  const OneOfEachFamily few;
  const KprCopies kpr({20, 25});
  for (const hemiola::MethodInfo& inner : catalog()) {
    if (!is_single_rate(inner)) continue;
    for (const Fast fast : {Fast::with_pattern, Fast::in_cells}) {
      std::vector<std::int64_t> inner_steps;
      for (const char* controller : {"decoupled", "h-tol"}) {
        SCOPED_TRACE(inner.name + ", " + controller);
        hemiola::Options options = adaptive("mri-gark-erk45a", inner.name, inner.order == 2 ? 1e-3 : 1e-6);
        options.multirate_controller = controller;
        const DeviceVector y = on_device(kpr.exact(0));
        const hemiola::Report report = hemiola::Integrator(kpr.system(fast, Slow::on_host), options).advance(0, 2, y);
        EXPECT_LT(kpr.error(y, 2), 100 * options.rtol);
        inner_steps.push_back(report.counters.inner_steps);
      }
      if (inner.name == "bs3") {
        EXPECT_GT(inner_steps[1], inner_steps[0]);
      }
    }
  }
}

}  // namespace
