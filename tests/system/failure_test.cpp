#include <hemiola/cells.hpp>

#include "support/kpr_copies.hpp"
#include "support/problems.hpp"

#include <gmock/gmock.h>

namespace {

using namespace support;
using Fast = KprCopies::Fast;
using Slow = KprCopies::Slow;
using System = hemiola::System<DeviceSpace>;

System three_copies(Fast fast = Fast::with_pattern, Slow slow = Slow::on_host) {
  return KprCopies({20, 20, 20}).system(fast, slow);
}

void expect_refusal(const System& system, const hemiola::Options& options, const char* words) {
  EXPECT_THAT([&] { hemiola::Integrator(system, options); },
              testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words)));
}

const auto nothing = [](double /*t*/, const auto& /*y*/, const auto& /*dydt*/) {};

TEST(SystemFailure, MethodsThatSolveBothPartsTogetherSayWhatTheyNeed) {
  for (const char* method : {"spc-sdirk3", "ipc-sdirk2", "mri-rodas", "rodas4"}) {
    expect_refusal(three_copies(), adaptive(method, "", 1e-6), "place it on the device");
    expect_refusal(three_copies(Fast::in_cells, Slow::on_device), adaptive(method, "", 1e-6), "their own steps");
  }
  for (const char* method : {"tsit5", "mprk2"})
    expect_refusal(three_copies(Fast::in_cells), adaptive(method, "", 1e-6), "their own steps");
}

TEST(SystemFailure, AFaultySystemIsRefusedByName) {
  expect_refusal(System(DeviceSpace(), 0), {}, "1 to 2^31 - 1 states");
  System system(DeviceSpace(), 6);
  expect_refusal(system, {}, "needs a fast term");
  system.set_fast(nothing);
  expect_refusal(system, {}, "needs a slow term");
  system.set_slow({});
  expect_refusal(system, {}, "the slow term has no function");

  system = three_copies();
  auto& term = system.set_slow(hemiola::on_host, nothing);
  expect_refusal(system, adaptive("mri-gark-irk21a", "", 1e-6), "all or none of them need a pattern");
  term.pattern.add_row({6});
  expect_refusal(system, {}, "has 1 rows, but the system has 6 states");
  for (int row = 1; row < 6; ++row) term.pattern.add_row({});
  expect_refusal(system, {}, "has the column 6 in row 0");
  term.pattern = {};
  term.solve = [](const auto& /*b*/) { return true; };
  expect_refusal(system, {}, "both `prepare` and `solve`");
  term.prepare = [](double /*t*/, const auto& /*y*/, double /*gamma*/) { return true; };
  expect_refusal(system, adaptive("mri-gark-irk21a", "", 1e-6), "one term's own solver");

  EXPECT_THROW((void)hemiola::Integrator(three_copies()).advance(0, 1, on_device({1, 2})), std::invalid_argument);
}

TEST(SystemFailure, AnEntryThatATermLeavesOutEndsTheRunAndIsNamed) {
  System system = three_copies();
  system.set_slow(hemiola::on_host, [](double /*t*/, const auto& /*y*/, const auto& dydt) {
    for (const int i : {0, 1, 2, 3, 5}) dydt(i) = 0;
  });
  const std::vector<double> start = KprCopies({20, 20, 20}).exact(0);
  const DeviceVector y = on_device(start);
  const hemiola::Report report = hemiola::Integrator(system, adaptive("mri-gark-erk33a", "", 1e-6)).advance(0, 1, y);
  EXPECT_EQ(report.status, hemiola::Status::not_finite);
  EXPECT_EQ(report.worst_state, 4);
  EXPECT_EQ(from_device(y), start);
}

TEST(SystemFailure, AnExceptionFromATermLeavesTheStateAndRetiresTheIntegrator) {
  System system = three_copies();
  system.set_slow(hemiola::on_host, [](double /*t*/, const auto& /*y*/, const auto& /*dydt*/) {
    throw std::domain_error("off the table");
  });
  hemiola::Integrator integrator(system);
  const std::vector<double> start = KprCopies({20, 20, 20}).exact(0);
  const DeviceVector y = on_device(start);
  EXPECT_THROW((void)integrator.advance(0, 1, y), std::domain_error);
  EXPECT_EQ(from_device(y), start);
  EXPECT_THAT([&] { (void)integrator.advance(0, 1, y); },
              testing::ThrowsMessage<std::logic_error>(testing::HasSubstr("make a new one")));
}

TEST(SystemFailure, ACellThatRunsOutOfStepsMakesTheSlowStepRetry) {
  const KprCopies kpr({1, 1, 300, 1});
  hemiola::Options options = adaptive("mri-gark-erk33a", "bs3", 1e-3);
  options.atol_of = {{0, 1e-9}};
  options.rtol_of = {{0, 1e-9}};
  options.max_steps = 100000;
  const auto report_for = [&] {
    const DeviceVector y = on_device(kpr.exact(0));
    const hemiola::Report report =
        hemiola::Integrator(kpr.system(Fast::in_cells, Slow::on_host), options).advance(0, 0.05, y);
    EXPECT_EQ(report.status, hemiola::Status::ok);
    EXPECT_LT(kpr.error(y, 0.05), 1e-3);
    return report.counters;
  };
  const hemiola::Counters ample = report_for();
  options.max_steps = 60;
  options.rtol_of = options.atol_of = {{0, 1e-8}};
  const hemiola::Counters scarce = report_for();
  EXPECT_GT(scarce.rejected, ample.rejected);
}

TEST(SystemFailure, AFinalFailureNamesItsCellWhichFailsAloneInTheSameWay) {
  const KprCopies kpr({20, 20, NAN, 20});
  hemiola::Integrator integrator(kpr.system(Fast::in_cells, Slow::on_device), adaptive("mri-gark-erk33a", "", 1e-6));
  const DeviceVector y = on_device(KprCopies({20, 20, 20, 20}).exact(0));
  const hemiola::Report report = integrator.advance(0, 1, y);
  EXPECT_EQ(report.status, hemiola::Status::not_finite);
  EXPECT_EQ(report.worst_state / 2, 2);
  ASSERT_TRUE(integrator.failed_cell());
  EXPECT_EQ(integrator.failed_cell()->cell, 2);
  EXPECT_EQ(hemiola::replay(DeviceSpace(), Kpr(), *integrator.failed_cell()).status, hemiola::Status::not_finite);
}

TEST(SystemFailure, StepsCarryOverFromCallToCall) {
  const KprCopies kpr({20});
  hemiola::Integrator integrator(kpr.system(Fast::in_cells, Slow::on_host), adaptive("mri-gark-erk33a", "", 1e-3));
  const DeviceVector y = on_device(kpr.exact(0));
  EXPECT_GT(integrator.advance(0, 0.05, y).counters.steps, 2);
  EXPECT_EQ(integrator.advance(0.05, 0.05, y).counters.steps, 0);
  EXPECT_EQ(integrator.advance(0.05, 0.1, y).counters.steps, 1);
  EXPECT_LT(kpr.error(y, 0.1), 1e-2);
}

}  // namespace
