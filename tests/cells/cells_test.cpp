#include <hemiola/cells.hpp>

#include "support/problems.hpp"
#include "support/traffic.hpp"

#include <gmock/gmock.h>

namespace cells_test {

using namespace support;
using hemiola::In;
using hemiola::Out;
using Space = Kokkos::DefaultExecutionSpace;
using Cells = hemiola::Cells<Space>;

/// u decays at the rate p[0]. v' = sqrt(p[1] - t) has no value after t = p[1].
struct Decay {
  static constexpr int states = 2;
  static constexpr int parameters = 2;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    dydt[0] = -p[0] * y[0];
    dydt[1] = sqrt(p[1] - t);
  }
};

using Rows = std::vector<std::array<double, 2>>;

template <class Layout = Kokkos::LayoutRight>
Cells::View placed(const Rows& rows) {
  const Kokkos::View<double**, Layout, Space> view("rows", rows.size(), 2);
  const auto host = Kokkos::create_mirror_view(view);
  for (std::size_t c = 0; c < rows.size(); ++c) std::tie(host(c, 0), host(c, 1)) = std::pair(rows[c][0], rows[c][1]);
  Kokkos::deep_copy(view, host);
  return view;
}

Rows fetched(const Cells::View& view) {
  const Kokkos::View<double**, Kokkos::LayoutRight, Space> packed("packed", view.extent(0), 2);
  Kokkos::deep_copy(packed, view);
  const auto host = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), packed);
  Rows rows;
  for (std::size_t c = 0; c < view.extent(0); ++c) rows.push_back({host(c, 0), host(c, 1)});
  return rows;
}

Rows rates_from(int count, double first) {
  Rows rows;
  for (int c = 0; c < count; ++c) rows.push_back({first * (1 + c * 7 % 23), 9});
  return rows;
}

/// In the lanes' shape the runner is the public one; in the threads' it has a GPU's layout and copies.
Cells cells_in(Shape shape, std::int64_t count, const hemiola::Options& options) {
  namespace detail = hemiola::detail;
  Cells cells(Space(), Decay(), count, options);
  if (shape == Shape::threads) {
    using Runner = detail::CellRunnerOn<double, Space, detail::PlainSource<Decay>>;
    detail::Access::data(cells) = std::make_unique<Runner>(Space(), detail::PlainSource<Decay>(), count, options);
  }
  return cells;
}

using PlugIn = testing::TestWithParam<Shape>;
INSTANTIATE_TEST_SUITE_P(In, PlugIn, testing::Values(Shape::lanes, Shape::threads), testing::PrintToStringParamName());

// With u = (t - 1)^3 and x = (t - 1) / 2, the forcing is u' + p u = 12 x^2 + 8 p x^3.
TEST_P(PlugIn, EverySingleRateMethodFollowsACubicForcingInAnyLayout) {
  const Rows parameters = rates_from(37, 0.1);
  Rows cubic;
  for (const auto& p : parameters) cubic.push_back({8 * p[0], 0});
  const std::vector<Cells::ConstView> forcing = {placed(Rows(37, {0, 1})), placed(Rows(37, {0, 0})),
                                                 placed<Kokkos::LayoutLeft>(Rows(37, {12, 0})), placed(cubic)};
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!is_single_rate(method)) continue;
    SCOPED_TRACE(method.name);
    for (const Cells::View& y : {placed(Rows(37)), placed<Kokkos::LayoutLeft>(Rows(37))}) {
      Cells cells = cells_in(GetParam(), 37, adaptive(method.name, "", 1e-6));
      EXPECT_EQ(cells.advance(1, 2, y, placed(parameters), forcing).failed, 0);
      for (const auto& [u, v] : fetched(y)) {
        EXPECT_NEAR(u, 8, 1e-4);
        EXPECT_NEAR(v, 2 + (std::pow(8, 1.5) - std::pow(6, 1.5)) / 1.5, 1e-4);
      }
    }
  }
}

TEST_P(PlugIn, ACellIsTheSameToTheBitAloneAndHoweverItIsGrouped) {
  const Rows parameters = rates_from(50, 3);
  const auto run = [&](const Rows& own) {
    Cells cells = cells_in(GetParam(), static_cast<std::int64_t>(own.size()), adaptive("bs3", "", 1e-7));
    const Cells::View y = placed(Rows(own.size(), {1, 0}));
    for (int i = 0; i < 12; ++i) EXPECT_EQ(cells.advance(0.01 * i, 0.01, y, placed(own)).failed, 0);
    return fetched(y);
  };
  const Rows together = run(parameters);
  for (const int c : {0, 13, 49}) EXPECT_EQ(run({parameters[c]})[0], together[c]);
}

TEST_P(PlugIn, CellsThatAreGivenTheirStepSizesGoOnToTheSameBitsInAnotherPartition) {
  const Rows rates = rates_from(20, 30);
  const hemiola::Options options = adaptive("rodas4", "", 1e-6);
  Cells all = cells_in(GetParam(), 20, options);
  const Cells::View y = placed(Rows(20, {1, 0}));
  EXPECT_EQ(all.advance(0, 0.01, y, placed(rates)).failed, 0);
  const auto last_five = [](const auto& items) { return std::vector(items.end() - 5, items.end()); };
  const Cells::View moved = placed(last_five(fetched(y)));
  Cells some = cells_in(GetParam(), 5, options);
  some.set_step_sizes(last_five(all.step_sizes()));

  EXPECT_EQ(all.advance(0.01, 0.01, y, placed(rates)).failed, 0);
  EXPECT_EQ(some.advance(0.01, 0.01, moved, placed(last_five(rates))).failed, 0);
  EXPECT_EQ(fetched(moved), last_five(fetched(y)));
  EXPECT_THROW(some.set_step_sizes(all.step_sizes()), std::invalid_argument);
  EXPECT_THROW(some.set_step_sizes({1, 1, NAN, 1, 1}), std::invalid_argument);
}

TEST_P(PlugIn, CellsRememberTheirStepsAndNothingIsAllocatedOrCopied) {
  Cells cells = cells_in(GetParam(), 100, adaptive("rodas4", "", 1e-6));
  const Cells::View y = placed(Rows(100, {1, 0}));
  const Cells::View parameters = placed(rates_from(100, 1e6));
  EXPECT_GT(cells.advance(0, 0.1, y, parameters).counters.inner_steps, 100 * 10);
  const Traffic traffic =
      Traffic::of([&] { EXPECT_EQ(cells.advance(0.1, 0.1, y, parameters).counters.inner_steps, 100); });
  EXPECT_EQ(traffic.allocations + traffic.other_copies, 0);
}

TEST_P(PlugIn, AFailedCellKeepsItsStateIsNamedAndCanBeReplayed) {
  Rows parameters = rates_from(30, 1);
  parameters[11][1] = 0.7;
  parameters[25][0] = NAN;
  Cells cells = cells_in(GetParam(), 30, adaptive("tsit5", "", 1e-8));
  const Cells::View y = placed(Rows(30, {1, 5}));
  EXPECT_EQ(cells.advance(0.5, 0.5, y, placed(parameters), {placed(Rows(30, {0, 3}))}).failed, 2);
  EXPECT_THAT(cells.failed_cells(), testing::ElementsAre(11, 25));
  EXPECT_EQ(fetched(y)[11], (std::array{1.0, 5.0}));
  EXPECT_NEAR(fetched(y)[0][0], std::exp(-0.5), 1e-7);

  hemiola::CellFailure failure = cells.first_failure().value();
  EXPECT_EQ(failure.cell, 11);
  EXPECT_NEAR(failure.report.t, 0.7, 1e-9);
  EXPECT_EQ(failure.report.worst_state, 1);
  EXPECT_THAT(failure.forcing, testing::ElementsAre(testing::ElementsAre(0, 3)));
  const hemiola::Report again = hemiola::replay(Space(), Decay(), failure);
  EXPECT_EQ(again.status, failure.report.status);
  EXPECT_NEAR(again.t, 0.7, 1e-9);
  failure.parameters[1] = 2;
  EXPECT_EQ(hemiola::replay(Space(), Decay(), failure).status, hemiola::Status::ok);

  EXPECT_EQ(cells.advance(0, 0.1, y, placed(rates_from(30, 1))).failed, 0);
  EXPECT_FALSE(cells.first_failure());
  EXPECT_THAT(cells.failed_cells(), testing::IsEmpty());
}

TEST_P(PlugIn, EvaluatesEveryCellAndAcceptsNoCellsOrNoTime) {
  Cells cells = cells_in(GetParam(), 19, {});
  const Cells::View y = placed(Rows(19, {2, 0}));
  const Cells::View dydt = placed<Kokkos::LayoutLeft>(Rows(19));
  const Rows parameters = rates_from(19, 1);
  EXPECT_EQ(cells.advance(5, 0, y, placed(parameters)).failed, 0);
  cells.evaluate(5, y, placed(parameters), dydt);
  for (int c = 0; c < 19; ++c) EXPECT_EQ(fetched(dydt)[c], (std::array{-2 * parameters[c][0], 2.0}));
  EXPECT_EQ(cells_in(GetParam(), 0, {}).advance(0, 1, placed({}), placed({})).failed, 0);
}

TEST(PlugInInput, FaultsAreRefusedByName) {
  const auto says = [](const char* words) {
    return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words));
  };
  EXPECT_THAT([] { Cells(Space(), Decay(), 3, adaptive("merk32", "", 1e-6)); }, says("is multirate"));
  EXPECT_THAT([] { Cells(Space(), Decay(), -1); }, says("number of cells"));
  Cells cells(Space(), Decay(), 3);
  const Cells::View three = placed(Rows(3));
  EXPECT_THAT([&] { (void)cells.advance(0, 1, placed(Rows(4)), three); }, says("`y` needs 3 by 2 numbers"));
  EXPECT_THAT([&] { (void)cells.advance(0, 1, three, {}); }, says("`parameters` needs 3 by 2 numbers"));
  EXPECT_THAT([&] { (void)cells.advance(0, NAN, three, three); }, says("must be finite"));
  EXPECT_THAT([&] { (void)cells.advance(0, 1, three, three, {5, three}); }, says("degree 3 at most"));
}

struct Item {
  int cost;
};

TEST(CostOrder, PutsEveryItemOnceAndTheCostlyOnesFirst) {
  const Kokkos::View<Item*> items("items", 1000);
  const auto costs = Kokkos::create_mirror_view(items);
  for (int i = 0; i < 1000; ++i) costs(i).cost = 1 << (i * 7 % 12);
  Kokkos::deep_copy(items, costs);
  const hemiola::detail::CostOrder order(Space(), 1000);
  order.sort(items.data());

  std::vector<int> sorted(1000);
  Kokkos::deep_copy(Kokkos::View<int*, Kokkos::HostSpace>(sorted.data(), 1000),
                    Kokkos::View<const int*>(order.data(), 1000));
  EXPECT_TRUE(
      std::is_sorted(sorted.begin(), sorted.end(), [&](int a, int b) { return costs(a).cost > costs(b).cost; }));
  std::sort(sorted.begin(), sorted.end());
  EXPECT_EQ(std::unique(sorted.begin(), sorted.end()), sorted.end());
}

}  // namespace cells_test
