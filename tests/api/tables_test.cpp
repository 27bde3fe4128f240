#include "support/kpr.hpp"
#include "support/problems.hpp"
#include "support/recorded_errors.hpp"

#include <gmock/gmock.h>

#include <functional>

namespace {

using namespace support;
using hemiola::Table;
using Matrix = Table::Matrix;

/// The MRI explicit midpoint method of the survey's section 9.3.2, which the catalog has as ERK22a.
Table midpoint() {
  return {"mine", 2, std::nullopt, Table::MriGark{{0, 0.5, 1}, {Matrix{{}, {0.5}, {-0.5, 1}}}, {}, {}, {}}};
}

hemiola::Result solve_with(const Table& table, std::optional<double> step) {
  hemiola::Options options = adaptive(table.name, "dp8", 1e-7);
  options.tables = {table};
  options.step = step;
  hemiola::Ensemble ensemble = Kpr::ensemble({20}, 0, 1);
  ensemble.save_evenly(21);
  return solve(Shape::lanes, Equation::kpr, ensemble, options);
}

double error_of(const hemiola::Result& result) { return Kpr::error(result, 0, 20); }

TEST(Tables, ACallersOwnRunsAtFixedAndAtDoubledSteps) {
  EXPECT_NEAR(error_of(solve_with(midpoint(), 1.0 / 20)), recorded().at("mri-gark-erk22a").errors[0], 1e-7);
  EXPECT_LT(error_of(solve_with(midpoint(), std::nullopt)), 1e-5);
}

TEST(Tables, EveryFamilyTakesOne) {
  const Table::Rosenbrock ros2{Matrix{{}, {1}}, Matrix{{1}, {-2, 1}}, {0.5, 0.5}, {}};
  const Matrix trapezoid = {{}, {0.5, 0.5}};
  const decltype(Table::coefficients) families[] = {
      Table::ImexMriSr{{0, 0.5, 1}, {Matrix{{}, {0.5}, {0, 1}}}, Matrix{{}, {-0.5, 0.5}, {0.5, -1, 0.5}}, {}, {}},
      Table::Merk{{0, 1, 1}, {Matrix{{}, {1}, {1}}, Matrix{{}, {}, {-1, 1}}}, {}},
      Table::SpcMriGark{{0, 1}, trapezoid, Matrix{{1}, {-1, 1}}, {}},
      Table::IpcMriGark{{0, 1}, trapezoid, {Matrix{{}, {0, 1}}}, {}},
      Table::MriGarkRos{ros2, {Matrix{{}, {}}, Matrix{{}, {1}}}},
      Table::SpcMriGarkRos{ros2, Matrix{{}, {0.5, 0.5}}, {}}};
  for (const auto& coefficients : families) {
    SCOPED_TRACE(coefficients.index());
    const Table table{"mine", 2, std::nullopt, coefficients};
    EXPECT_GT(std::log2(error_of(solve_with(table, 1.0 / 200)) / error_of(solve_with(table, 1.0 / 400))), 1.75);
    EXPECT_LT(error_of(solve_with(table, std::nullopt)), 1e-4);
  }
}

TEST(Tables, AFaultyOneIsRefusedWithItsFault) {
  const auto expect_refused = [](const std::function<void(Table&, Table::MriGark&)>& spoil, const char* words) {
    Table table = midpoint();
    spoil(table, std::get<Table::MriGark>(table.coefficients));
    EXPECT_THAT([&] { solve_with(table, 0.1); },
                testing::ThrowsMessage<hemiola::OptionError>(testing::HasSubstr(words)));
  };
  expect_refused([](Table& table, auto&) { table.name = "rodas4"; }, "a name of its own");
  expect_refused([](Table& table, auto&) { table.embedded_order = 1; }, "go together");
  expect_refused([](Table&, auto& m) { m.c = {0, 0.5, 0.9}; }, "end with 1");
  expect_refused([](Table&, auto& m) { m.omega[0].pop_back(); }, "one row for each");
  expect_refused([](Table&, auto& m) { m.omega[0][1] = {0.25, 0.25}; }, "omega[0][1][1] must be 0");
  expect_refused([](Table&, auto& m) { m.omega[0][2][0] = 0.5; }, "do not sum to 1");
  expect_refused([](Table&, auto& m) { m.omega[0][2][0] = NAN; }, "not finite");
  expect_refused([](Table&, auto& m) { m.gamma = {Matrix{{}, {0, 0.5}, {0.5}}}; }, "repeat the abscissa");
}

}  // namespace
