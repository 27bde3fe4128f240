// These run under mpirun, on three ranks. Each compares with the whole problem on one rank, or with an exact solution.

#include <hemiola/cells.hpp>
#include <hemiola/mpi.hpp>

#include "support/heated_rod.hpp"
#include "support/kpr_copies.hpp"
#include "support/problems.hpp"
#include "support/temporary_folder.hpp"

#include <gmock/gmock.h>

#include <array>
#include <filesystem>
#include <fstream>

namespace ranks_test {

using namespace support;
using Fast = KprCopies::Fast;
using Slow = KprCopies::Slow;
using hemiola::Status;

class OnRanks : public testing::Test {
 protected:
  static void SetUpTestSuite() { MPI_Init(nullptr, nullptr); }
  static void TearDownTestSuite() { MPI_Finalize(); }

  void SetUp() override {
    if (ranks.size != 3) GTEST_SKIP() << "this needs mpirun -n 3";
  }

  /// The ranks have 1, 2 and 3 of six items.
  std::vector<double> share(const std::vector<double>& all) const {
    const auto width = static_cast<int>(all.size()) / 6;
    const auto first = all.begin() + width * ranks.rank * (ranks.rank + 1) / 2;
    return {first, first + width * (ranks.rank + 1)};
  }

  struct Outcome {
    hemiola::Counters counters;
    std::vector<double> y;
  };

  /// This rank's share of a solve on one rank, and the same solve on all.
  std::pair<Outcome, Outcome> alone_and_shared(const hemiola::Options& options, Fast fast) const {
    const auto solve = [&](const KprCopies& kpr, const hemiola::Communicator& sharers) {
      const DeviceVector y = on_device(kpr.exact(0));
      const hemiola::Report report =
          hemiola::Integrator(kpr.system(fast, Slow::on_device, sharers), options).advance(0, 0.1, y);
      EXPECT_EQ(report.status, Status::ok);
      return Outcome{report.counters, from_device(y)};
    };
    const Outcome alone = solve(KprCopies(frequencies), {});
    const Outcome shared = solve(KprCopies(share(frequencies)), ranks);
    EXPECT_TRUE(hemiola::detail::Ranks(ranks.rank, ranks.size, ranks.all_gather).agree_on(shared.counters));
    return {{alone.counters, share(alone.y)}, shared};
  }

  hemiola::Communicator ranks = hemiola::communicator(MPI_COMM_WORLD);
  std::vector<double> frequencies = {5, 9, 20, 12, 70, 30};
};

/// The methods that a system can take, with each kind of fast part that they allow.
std::vector<std::pair<hemiola::MethodInfo, Fast>> methods_and_fast_parts() {
  const OneOfEachFamily few;
  std::vector<std::pair<hemiola::MethodInfo, Fast>> all;
  for (const hemiola::MethodInfo& method : catalog()) {
    if (method.name != "murx") all.emplace_back(method, Fast::matrix_free);
    if (takes_inner(method) && !is_coupled(method)) all.emplace_back(method, Fast::in_cells);
  }
  return all;
}

TEST_F(OnRanks, EveryMethodTakesTheStepsOfTheWholeProblem) {
  for (const auto& [method, fast] : methods_and_fast_parts()) {
    SCOPED_TRACE(method.name);
    hemiola::Options options = adaptive(method.name, takes_inner(method) ? "tsit5" : "", 1e-3);
    if (!method.embedded_order && is_single_rate(method)) options.step = 0.01;
    const auto [alone, shared] = alone_and_shared(options, fast);
    // Difference quotients magnify rounding, so that even another order of the states on one rank can add a step.
    const bool has_quotients = alone.counters.jacobians > 0;
    EXPECT_LE(std::abs(shared.counters.steps - alone.counters.steps), has_quotients ? 2 : 0);
    EXPECT_TRUE(has_quotients || shared.counters.inner_steps == alone.counters.inner_steps);
    EXPECT_THAT(shared.y, testing::Pointwise(testing::DoubleNear(has_quotients ? options.rtol : 1e-9), alone.y));
  }
}

TEST_F(OnRanks, WithFixedStepsEveryMethodGivesTheResultOfTheWholeProblem) {
  for (const auto& [method, fast] : methods_and_fast_parts()) {
    SCOPED_TRACE(method.name);
    hemiola::Options options = adaptive(method.name, takes_inner(method) ? "tsit5" : "", 1e-6);
    options.step = 0.0125;
    if (is_multirate(method)) options.ratio = 3;
    const auto [alone, shared] = alone_and_shared(options, fast);
    EXPECT_EQ(shared.counters.steps, alone.counters.steps);
    EXPECT_EQ(shared.counters.inner_steps, alone.counters.inner_steps);
    // No controller reads the norms, but GMRES does, and its difference quotients magnify their rounding.
    const double bound = alone.counters.jacobians > 0 ? 1e-8 : 1e-13;
    EXPECT_THAT(shared.y, testing::Pointwise(testing::DoubleNear(bound), alone.y));
  }
}

TEST_F(OnRanks, AnImplicitTermMayCoupleTheRanks) {
  const HeatedRod rod{18};
  constexpr double conductance = 1e3;
  const auto exact = [&](double t) {
    std::vector<double> y(rod.states);
    for (int i = 0; i < rod.states; ++i) y[i] = rod.exact(i, t, conductance);
    return share(y);
  };
  const int size = 3 * (ranks.rank + 1);
  const int left = ranks.rank > 0 ? ranks.rank - 1 : MPI_PROC_NULL;
  const int right = ranks.rank < 2 ? ranks.rank + 1 : MPI_PROC_NULL;
  hemiola::System system(Kokkos::DefaultHostExecutionSpace(), size, ranks);
  system.set_fast([&](double /*t*/, const auto& y, const auto& f) {
    for (int i = 0; i < size; ++i) f(i) = -y(i);
  });
  system.set_slow_implicit([&](double /*t*/, const auto& y, const auto& f) {
    double before = 0;
    double after = 0;
    MPI_Sendrecv(&y(0), 1, MPI_DOUBLE, left, 0, &after, 1, MPI_DOUBLE, right, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    MPI_Sendrecv(&y(size - 1), 1, MPI_DOUBLE, right, 0, &before, 1, MPI_DOUBLE, left, 0, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
    for (int i = 0; i < size; ++i) {
      f(i) = conductance * ((i > 0 ? y(i - 1) : before) - 2 * y(i) + (i + 1 < size ? y(i + 1) : after));
    }
  });
  std::vector<double> y = exact(0);
  const hemiola::Report report = hemiola::Integrator(system, adaptive("", "", 1e-5))
                                     .advance(0, 0.05, Kokkos::View<double*, Kokkos::HostSpace>(y.data(), size));
  EXPECT_EQ(report.status, Status::ok);
  EXPECT_THAT(y, testing::Pointwise(testing::DoubleNear(1e-4), exact(0.05)));
}

TEST_F(OnRanks, AFailureOnOneRankIsReportedAlikeOnAll) {
  for (const Fast fast : {Fast::matrix_free, Fast::in_cells}) {
    frequencies[2] = NAN;
    const DeviceVector y = on_device(KprCopies(share({1, 1, 1, 1, 1, 1})).exact(0));
    hemiola::Integrator integrator(KprCopies(share(frequencies)).system(fast, Slow::on_host, ranks),
                                   adaptive("mri-gark-erk33a", "", 1e-4));
    const hemiola::Report report = integrator.advance(0, 1, y);
    EXPECT_EQ(report.status, Status::not_finite);
    EXPECT_EQ(integrator.failed_rank(), 1);
    EXPECT_EQ(report.worst_state, 2);
    EXPECT_EQ(integrator.failed_cell().has_value(), fast == Fast::in_cells && ranks.rank == 1);
  }
}

TEST_F(OnRanks, AMistakeOnOneRankThrowsOnAll) {
  const auto expect_refusal = [](const auto& call, const char* words) {
    EXPECT_THAT(call, testing::ThrowsMessage<std::exception>(testing::HasSubstr(words)));
  };
  const KprCopies own(share(frequencies));
  const auto system = own.system(Fast::in_cells, Slow::on_host, ranks);
  const bool errs = ranks.rank == 2;
  expect_refusal([&] { hemiola::Integrator(system, adaptive(errs ? "nonsense" : "", "", 1e-4)); }, "nonsense");
  expect_refusal([&] { hemiola::Integrator(system, adaptive(errs ? "strang" : "", "", 1e-4)); }, "different");
  expect_refusal([&] { hemiola::Integrator(own.system(Fast::with_pattern, Slow::on_host, ranks)); },
                 "a pattern cannot");

  hemiola::Integrator integrator(system, adaptive("mri-gark-erk33a", "", 1e-4));
  const DeviceVector y = on_device(own.exact(0));
  expect_refusal([&] { (void)integrator.advance(0, 1, errs ? on_device({1}) : y); }, "y has 1 entries");
  expect_refusal([&] { (void)integrator.advance(0, errs ? 2 : 1, y); }, "different starts or ends");

  const hemiola::detail::TemporaryFolder folder;
  integrator.save(folder.path_of("early"), 0, y);
  integrator.save(folder.path_of("late"), 1, y);
  integrator.save(folder.path_of("other"), 0, on_device(own.exact(1)));
  for (const char* stranger : {"late", "other"}) {
    expect_refusal([&] { (void)integrator.restore(folder.path_of(errs ? stranger : "early"), y); }, "saved together");
  }
  expect_refusal([&] { (void)integrator.restore(folder.path_of(errs ? "absent" : "early"), y); }, "absent.2");
  EXPECT_EQ(integrator.restore(folder.path_of("late"), y), 1);
}

TEST_F(OnRanks, ASaveThatIsKilledAtAnyMomentLeavesTheOldStateOrTheNew) {
  namespace fs = std::filesystem;
  enum Progress { absent, begun, staged, named };
  const KprCopies own(share(frequencies));
  hemiola::Integrator integrator(own.system(Fast::in_cells, Slow::on_host, ranks));

  const auto expect_time = [&](const std::array<Progress, 3>& moment, bool had_saved, double t) {
    const hemiola::detail::TemporaryFolder folder;
    const auto own_file = [&](const std::string& name) {
      return folder.path_of(name + "." + std::to_string(ranks.rank));
    };
    if (had_saved) integrator.save(folder.path_of("state"), 0, on_device(own.exact(0)));
    integrator.save(folder.path_of("next"), 1, on_device(own.exact(1)));
    const Progress progress = moment.at(ranks.rank);
    if (progress == begun) fs::resize_file(own_file("next"), 40);
    if (progress != absent) fs::rename(own_file("next"), own_file("state") + (progress == named ? "" : ".new"));

    // The second time, the next save has been killed too.
    for (int kills = 1; kills <= 2; ++kills) {
      const DeviceVector y = on_device(own.exact(2));
      EXPECT_EQ(integrator.restore(folder.path_of("state"), y), t);
      EXPECT_EQ(from_device(y), own.exact(t));
      std::ofstream(own_file("state") + ".new") << "hemiola";
    }
  };
  expect_time({staged, absent, begun}, true, 0);
  expect_time({staged, staged, staged}, true, 0);
  for (const bool had_saved : {true, false}) {
    expect_time({named, staged, staged}, had_saved, 1);
    expect_time({staged, named, named}, had_saved, 1);
  }
}

TEST_F(OnRanks, CellsCountTheFailuresOfAllRanks) {
  const int count = ranks.rank;
  hemiola::Cells cells(DeviceSpace(), Kpr(), count, {}, ranks);
  const Kokkos::View<double**> y("y", count, 2);
  const Kokkos::View<double**> w("w", count, 1);
  Kokkos::deep_copy(y, 2.0);
  Kokkos::deep_copy(w, ranks.rank == 2 ? NAN : 20.0);
  EXPECT_EQ(cells.advance(0, 0.1, y, w).failed, 2);
  EXPECT_EQ(cells.failed_cells().size(), ranks.rank == 2 ? 2U : 0U);
  EXPECT_THROW((void)cells.advance(0, 0.1, ranks.rank == 1 ? w : y, w), std::exception);
}

}  // namespace ranks_test
