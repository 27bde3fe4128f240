#include "support/kpr.hpp"
#include "support/problems.hpp"

namespace {

using namespace support;
using hemiola::Status;
using Direction = hemiola::Event::Direction;

HEMIOLA_IN_EACH_SHAPE(Events);

// u = sqrt(3 + cos wt) falls through the level at the phase `fall`, and rises through it at `rise`.
constexpr double half_turn = 3.141592653589793;
double fall() { return std::acos(event_level * event_level - 3); }
double rise() { return 2 * half_turn - fall(); }

TEST_P(Events, AreLocatedToTheToleranceInEachDirection) {
  for (hemiola::Options options : every_method(0, 1e-7)) {
    for (const auto& [direction, phase] :
         {std::pair{Direction::up, rise()}, {Direction::down, fall()}, {Direction::either, fall()}}) {
      SCOPED_TRACE(describe(options) + ", direction " + std::to_string(static_cast<int>(direction)));
      options.events = {{direction}, {direction}};
      const double bound = is_euler(options) ? 5e-5 : 1e-5;
      const hemiola::Result result = solve(Equation::kpr, Kpr::ensemble({20, 33, 1}, 0, 0.6), options);
      EXPECT_NEAR(result.event_time(0, 0), phase / 20, bound);
      EXPECT_NEAR(result.event_time(1, 0), phase / 33, bound);
      EXPECT_TRUE(std::isnan(result.event_time(2, 0)));
      EXPECT_EQ(std::isnan(result.event_time(2, 1)), direction == Direction::down);
      EXPECT_FALSE(std::abs(result.event_time(2, 1) - event_time) > 1e-14);
    }
  }
}

TEST_P(Events, AStopEndsItsMemberThereAndNoOther) {
  hemiola::Ensemble ensemble = Kpr::ensemble({20, 0.5}, 0, 1);
  ensemble.save_at({0.1, 0.268, 0.3});
  for (hemiola::Options options : every_method(0, 1e-6)) {
    SCOPED_TRACE(describe(options));
    options.events = {{Direction::up, true}, {}};
    const hemiola::Result result = solve(Equation::kpr, ensemble, options);
    EXPECT_EQ(result.failed(), 0);
    EXPECT_EQ(result.report(0).status, Status::event);
    EXPECT_EQ(result.report(0).t, result.event_time(0, 0));
    EXPECT_NEAR(result.report(0).t, rise() / 20, 1e-4);
    EXPECT_NEAR(result.final(0, 0), event_level, 2e-6);
    EXPECT_NEAR(result.saved(0, 1, 0), Kpr::exact(0.268, 20)[0], 3e-4);
    EXPECT_TRUE(std::isnan(result.saved(0, 2, 0)));
    EXPECT_TRUE(std::isnan(result.event_time(0, 1)));
    EXPECT_EQ(result.report(1).status, Status::ok);
    EXPECT_EQ(result.report(1).t, 1);
  }
}

// u = t p reaches the level at 1.9 / p, in the same step as the time event and before or after it.
TEST_P(Events, OnlyThoseBeforeAStopInTheSameStepCount) {
  for (hemiola::Options options : every_method(0)) {
    SCOPED_TRACE(describe(options));
    options = with_step(options, 1);
    options.events = {{}, {Direction::up, true}};
    const hemiola::Result result = solve(Equation::constant, ensemble_of({4, 3}, 0, 0, 0, 1), options);
    EXPECT_NEAR(result.event_time(0, 0), event_level / 4, 1e-9);
    EXPECT_TRUE(std::isnan(result.event_time(1, 0)));
    EXPECT_NEAR(result.final(1, 0), 3 * event_time, 1e-9);
  }
}

// Each span starts and ends on one side of the level, and crosses it back and forth within its one slow step.
TEST_P(Events, TheFirstOfManyWithinOneSlowStepIsFound) {
  const double w = 2000;
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!takes_inner(method) || is_coupled(method)) continue;
    SCOPED_TRACE(method.name);
    hemiola::Options options = adaptive(method.name, "tsit5", 1e-8);
    options.step = 1;
    options.events = {{Direction::up}, {}};
    for (const double phase : {0.0, half_turn}) {
      const hemiola::Result result =
          solve(Equation::kpr, Kpr::ensemble({w}, phase / w, (phase + 6 * half_turn) / w), options);
      EXPECT_EQ(result.totals().steps, 1);
      EXPECT_NEAR(result.event_time(0, 0), rise() / w, 1e-7);
    }
  }
}

// u = 1.4 + cos t rises through the level and falls back. Micro-steps that are solved all at once are not watched.
TEST_P(Events, OneThatIsUndoneWithinAStepIsFoundByItsMicroSteps) {
  for (const hemiola::MethodInfo& method : finite_ratio_methods()) {
    if (method.name.find("fully-coupled") != std::string::npos) continue;
    hemiola::Options options = with_step(adaptive(method.name, "", 1e-8), 7, 32);
    options.events = {{Direction::up}, {}};
    const hemiola::Result result = solve(Equation::stiff, ensemble_of({0}, 0.4, 0, half_turn, 3 * half_turn), options);
    // The first micro-step of this method looks a whole step ahead in time.
    const double bound = method.name == "mr-linear-euler-compound" ? 0.2 : method.order == 1 ? 0.1 : 1e-2;
    EXPECT_NEAR(result.event_time(0, 0), 5 * half_turn / 3, bound) << method.name;
  }
}

TEST_P(Events, DirectionsFollowTheIntegrationBackwards) {
  for (hemiola::Options options : every_method(0, 1e-6)) {
    options.events = {{Direction::down, true}, {Direction::down}};
    const hemiola::Result result = solve(Equation::constant, ensemble_of({2}, 3, 0, 1, 0), options);
    EXPECT_NEAR(result.event_time(0, 1), event_time, 1e-9) << describe(options);
    EXPECT_NEAR(result.report(0).t, 1 - (3 - event_level) / 2, 1e-9) << describe(options);
  }
}

TEST_P(Events, AFunctionThatStartsAtZeroMustLeaveItFirst) {
  hemiola::Options options;
  options.events = {{Direction::either, true}, {Direction::up, true}};
  const hemiola::Result result =
      solve(Equation::constant, ensemble_of({1, -1}, event_level, 0, event_time, 1), options);
  EXPECT_EQ(result.report(0).status, Status::ok);
  EXPECT_EQ(result.report(1).status, Status::ok);
}

}  // namespace
