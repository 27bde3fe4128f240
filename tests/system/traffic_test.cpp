#include "support/traffic.hpp"
#include "support/kpr_copies.hpp"
#include "support/problems.hpp"

namespace {

using namespace support;
using Fast = KprCopies::Fast;
using Slow = KprCopies::Slow;

constexpr int copies = 100;

Traffic traffic_of(Fast fast, Slow slow, const hemiola::Options& options, hemiola::Counters& counters) {
  const KprCopies kpr(std::vector<double>(copies, 20));
  hemiola::Integrator integrator(kpr.system(fast, slow), options);
  const DeviceVector y = on_device(kpr.exact(0));
  return Traffic::of([&] { counters = integrator.advance(0, 1, y).counters; });
}

hemiola::Options ten_steps(int ratio) {
  hemiola::Options options = adaptive("mri-gark-erk33a", "bs3", 1e-6);
  options.step = 0.1;
  options.ratio = ratio;
  return options;
}

TEST(SystemTraffic, AStageCopiesOneStateDownAndOneTendencyUpHoweverManyFastStepsItTakes) {
  for (const Fast fast : {Fast::matrix_free, Fast::in_cells}) {
    for (const int ratio : {3, 90}) {
      hemiola::Counters counters;
      const Traffic traffic = traffic_of(fast, Slow::on_host, ten_steps(ratio), counters);
      EXPECT_EQ(traffic.states_down, 10 * 3);
      EXPECT_EQ(traffic.tendencies_up, 10 * 3);
      EXPECT_EQ(traffic.largest_copy, 2 * copies * sizeof(double));
      EXPECT_EQ(traffic.other_copies, 0);
      EXPECT_EQ(traffic.allocations, 0);
    }
  }
}

TEST(SystemTraffic, NoExplicitMethodCopiesMoreOrAllocatesWithAdaptiveSteps) {
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!is_multirate(method) || method.stiff || method.name.rfind("mr-am", 0) == 0) continue;
    for (const Fast fast : {Fast::matrix_free, Fast::in_cells}) {
      if (method.finite_ratio && (method.stiff_fast || fast == Fast::in_cells)) continue;
      SCOPED_TRACE(method.name);
      hemiola::Counters counters;
      const Traffic traffic = traffic_of(fast, Slow::on_host, adaptive(method.name, "", 1e-3), counters);
      EXPECT_EQ(traffic.states_down, counters.slow_evaluations);
      EXPECT_EQ(traffic.tendencies_up, counters.slow_evaluations);
      EXPECT_EQ(traffic.other_copies + traffic.allocations, 0);
    }
  }
}

TEST(SystemTraffic, ASlowPartOnTheDeviceCopiesNothing) {
  for (const Fast fast : {Fast::matrix_free, Fast::in_cells}) {
    hemiola::Counters counters;
    const Traffic traffic = traffic_of(fast, Slow::on_device, adaptive("mri-gark-erk33a", "", 1e-5), counters);
    EXPECT_GT(counters.steps, 5);
    EXPECT_EQ(traffic.states_down + traffic.tendencies_up + traffic.other_copies + traffic.allocations, 0);
  }
}

// Besides those of the fast term, BS3 needs three sums and one check for NaN.
TEST(SystemTraffic, AFastStageIsOneKernelBesidesTheCallersOwn) {
  hemiola::Counters few;
  hemiola::Counters many;
  const int kernels = traffic_of(Fast::matrix_free, Slow::on_device, ten_steps(60), many).kernels -
                      traffic_of(Fast::matrix_free, Slow::on_device, ten_steps(30), few).kernels;
  EXPECT_EQ(kernels, (3 + 4) * (many.inner_steps - few.inner_steps));
}

TEST(SystemTraffic, AToolSeesEachPhaseBeginAndEnd) {
  namespace tools = Kokkos::Tools::Experimental;
  static std::map<std::string, int> entered;
  static int depth = 0;
  tools::set_push_region_callback([](const char* label) {
    ++entered[label];
    ++depth;
  });
  tools::set_pop_region_callback([] { --depth; });
  hemiola::Counters counters;
  traffic_of(Fast::in_cells, Slow::on_host, ten_steps(3), counters);
  tools::set_push_region_callback(nullptr);
  tools::set_pop_region_callback(nullptr);
  EXPECT_EQ(depth, 0);
  EXPECT_EQ(entered["hemiola::advance"], 1);
  EXPECT_EQ(entered["hemiola::slow_on_host"], 10 * 3);
  EXPECT_EQ(entered["hemiola::advance_cells"], 10 * 3);
}

TEST(SystemTraffic, ALoneCellUsesOneLane) {
  const KprCopies kpr({20});
  hemiola::Integrator integrator(kpr.system(Fast::in_cells, Slow::on_host), ten_steps(3));
  ASSERT_EQ(integrator.advance(0, 1, on_device(kpr.exact(0))).status, hemiola::Status::ok);
  using Real = hemiola::detail::RealFor<Kokkos::DefaultExecutionSpace>;
  EXPECT_DOUBLE_EQ(integrator.lane_use(), 1.0 / hemiola::detail::lanes<Real>);
}

TEST(SystemTraffic, MemoryFollowsTheNumberOfCells) {
  const auto bytes_for = [](int cells) {
    const auto system = KprCopies(std::vector<double>(cells, 20)).system(Fast::in_cells, Slow::on_host);
    return static_cast<double>(Traffic::of([&] { hemiola::Integrator(system, ten_steps(3)); }).allocated_bytes);
  };
  EXPECT_LE(bytes_for(100000) / bytes_for(10000), 10);
}

}  // namespace
