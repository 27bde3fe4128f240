#include <hemiola/analysis.hpp>

#include "support/kpr.hpp"
#include "support/problems.hpp"

#include <gmock/gmock.h>

namespace gark_tables_test {

using namespace support;
using hemiola::Table;
using Matrix = Table::Matrix;
using MicroStep = Table::MrGark::MicroStep;

/// Micro-step l is l times as long as the first, and every second one is by the midpoint rule instead of Heun's method.
/// Each part sees the other along a line, which gives order 2. With `is_linear`, the bases are W-methods.
Table uneven(bool is_linear = false) {
  const Matrix gamma = is_linear ? Matrix{{0.5}, {-1, 0.5}} : Matrix();
  const Table::MrGark::Base heun{Matrix{{}, {1}}, {0.5, 0.5}, {1}, gamma};
  const Table::MrGark::Base midpoint{
      Matrix{{}, {0.5}}, {0, 1}, {1}, is_linear ? Matrix{{0.25}, {-0.25, 0.25}} : Matrix()};
  const auto micro_step = [=](int m, int l) {
    const Table::MrGark::Base& base = l % 2 == 0 ? midpoint : heun;
    const double share = 2.0 * l / (m * (m + 1));
    const double start = 0.5 * share * (l - 1);
    return MicroStep{Matrix{{start}, {start + share * base.a[1][0]}}, Matrix{{}, base.b}, {}, {}, share, base};
  };
  return {"mine", 2, 1, Table::MrGark{heun, heun, micro_step}};
}

/// No slow stage and fast stage need each other directly, so the test of equation 5.8 passes. Yet all four form a
/// cycle.
Table with_a_long_cycle() {
  const Table::MrGark::Base base{Matrix{{}, {}}, {0.5, 0.5}};
  const auto micro_step = [](int /*m*/, int /*l*/) {
    return MicroStep{Matrix{{0.5}, {0, 0.5}}, Matrix{{0, 0.5}, {0.5}}};
  };
  return {"mine", 1, std::nullopt, Table::MrGark{base, base, micro_step}};
}

hemiola::Options options_with(const Table& table, std::optional<int> ratio) {
  hemiola::Options options = adaptive(table.name, "", 1e-6);
  options.tables = {table};
  options.ratio = ratio;
  return options;
}

double error_with(const hemiola::Options& options) {
  hemiola::Ensemble ensemble = Kpr::ensemble({20}, 0, 1);
  ensemble.save_evenly(21);
  return Kpr::error(solve(Shape::lanes, Equation::additive_kpr, ensemble, options), 0, 20);
}

double observed_order(const Table& table, int ratio) {
  hemiola::Options options = options_with(table, ratio);
  options.rtol = options.atol = 1e-12;
  options.step = 1.0 / 400;
  const double coarse = error_with(options);
  options.step = 1.0 / 800;
  return std::log2(coarse / error_with(options));
}

TEST(GarkTables, MicroStepsMayDifferInLengthAndMethod) {
  for (const bool is_linear : {false, true}) {
    for (const int m : {1, 2, 3, 5, 16}) {
      EXPECT_EQ(hemiola::order_conditions(options_with(uneven(is_linear), m)).order, 2);
      EXPECT_GT(observed_order(uneven(is_linear), m), 1.75) << m;
    }
    EXPECT_LT(error_with(options_with(uneven(is_linear), std::nullopt)), 1e-4);
  }
}

// Every stage is at t = 0, where the fast part is u' = p (1 - u). The slow part v' = u sees half of that step.
TEST(GarkTables, ACycleThroughFourStagesIsSolvedAsOne) {
  hemiola::Options options = options_with(with_a_long_cycle(), 1);
  options.step = 0.1;
  options.rtol = options.atol = 1e-14;
  const double fast = 0.1 * (-3 * 2 + 3);
  const hemiola::Result result = solve(Shape::lanes, Equation::stiff, ensemble_of({3}, 2, 0, 0, 0.1), options);
  EXPECT_NEAR(result.final(0, 0), 2 + fast, 1e-13);
  EXPECT_NEAR(result.final(0, 1), 0.1 * (2 + 0.5 * fast), 1e-13);
  EXPECT_GT(observed_order(with_a_long_cycle(), 3), 0.75);
}

TEST(GarkTables, ARatioAtWhichTheOrderIsLostIsRefusedOrLeftOut) {
  Table table = uneven();
  auto& micro_step = std::get<Table::MrGark>(table.coefficients).micro_step;
  micro_step = [sound = micro_step](int m, int l) {
    MicroStep step = sound(m, l);
    if (m > 2) step.fast_slow.clear();
    return step;
  };
  EXPECT_THAT([&] { error_with(options_with(table, 3)); },
              testing::ThrowsMessage<hemiola::OptionError>(
                  testing::HasSubstr("has order 1 and not 2: it misses the condition of the tree F[S]")));
  hemiola::Options options = without_events(options_with(table, std::nullopt));
  options.slow_cost = 1000;
  const hemiola::Counters work = solve(Shape::lanes, Equation::kpr, Kpr::ensemble({20}, 0.16, 0.3), options).totals();
  EXPECT_LE(work.inner_steps, 2 * (work.steps + work.rejected));
}

TEST(GarkTables, AFaultyOneIsRefusedWithItsFault) {
  const auto expect_refused = [](const std::function<void(Table::MrGark&, MicroStep&)>& spoil, const char* words) {
    Table table = uneven();
    auto& gark = std::get<Table::MrGark>(table.coefficients);
    MicroStep only = gark.micro_step(1, 1);
    gark.micro_step = [&only](int /*m*/, int /*l*/) { return only; };
    spoil(gark, only);
    EXPECT_THAT([&] { error_with(options_with(table, 1)); },
                testing::ThrowsMessage<hemiola::OptionError>(testing::HasSubstr(words)));
  };
  expect_refused([](auto& table, auto&) { table.micro_step = nullptr; }, "micro_step is missing");
  expect_refused([](auto& table, auto&) { table.fast.b_hat.clear(); }, "or neither");
  expect_refused([](auto& table, auto&) { table.slow.gamma = Matrix{{1}, {1}}; }, "a positive diagonal");
  expect_refused([](auto& table, auto&) { table.slow.b = {0.5, 0.6}; }, "has order 0");
  expect_refused([](auto& table, auto&) { table.slow.b_hat = {0.9}; }, "embedded order of only 0");
  expect_refused([](auto&, auto& step) { step.share = 0.9; }, "do not sum to 1");
  expect_refused(
      [](auto&, auto& step) {
        step.fast_slow[1] = {0, 0, 1};
      },
      "in micro-step 1 of 1, fast_slow has more columns");
  expect_refused([](auto&, auto& step) { step.slow_fast[1][0] = NAN; }, "slow_fast[1][0] is not finite");
  expect_refused([](auto&, auto& step) { step.gamma_fast_slow = Matrix{{1}}; }, "needs a fast method with gamma");
}

}  // namespace gark_tables_test
