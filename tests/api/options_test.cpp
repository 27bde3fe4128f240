#include <hemiola/detail/plan/plan_data.hpp>

#include "support/kpr.hpp"
#include "support/problems.hpp"

#include <gmock/gmock.h>

#include <functional>
#include <set>

namespace {

using hemiola::Options;
using testing::HasSubstr;

void expect_refused(const std::function<void(Options&)>& change, const std::string& option, const std::string& words) {
  Options options;
  change(options);
  try {
    hemiola::detail::make_plan(options, {2, 1, 1});
    ADD_FAILURE() << "accepted a bad " << option;
  } catch (const hemiola::OptionError& error) {
    EXPECT_EQ(error.option(), option);
    EXPECT_THAT(error.what(), HasSubstr(words));
  }
}

TEST(Options, BadValuesAreRefusedByName) {
  expect_refused([](Options& o) { o.method = "rodas44"; }, "method", "did you mean 'rodas4'");
  expect_refused([](Options& o) { o.method = "erk33a"; }, "method", "did you mean 'mri-gark-erk33a'");
  expect_refused([](Options& o) { o.rtol = 0; }, "rtol", "at least");
  expect_refused([](Options& o) { o.rtol = NAN; }, "rtol", "at least");
  expect_refused([](Options& o) { o.atol = -1; }, "atol", "positive");
  expect_refused([](Options& o) { o.step = 0; }, "step", "positive");
  expect_refused([](Options& o) { o.max_steps = 0; }, "max_steps", "at least");
  expect_refused([](Options& o) { o.atol_of[2] = 1; }, "atol_of", "no state 2");
  expect_refused([](Options& o) { o.rtol_of[1] = 0; }, "rtol_of", "at least");
  expect_refused([](Options& o) { o.controller = "h211"; }, "controller", "did you mean 'h211b'");
  expect_refused([](Options& o) { o.events.resize(2); }, "events", "has 1 event");
}

TEST(Options, WhatWouldHaveNoEffectIsRefused) {
  expect_refused([](Options& o) { o.ratio = 4; }, "ratio", "single-rate");
  expect_refused([](Options& o) { o.inner = "bs3"; }, "inner", "single-rate");
  expect_refused([](Options& o) { o.step = o.max_step = 1; }, "max_step", "fixed step");
  expect_refused([](Options& o) { o.multirate_controller = "h-tol"; }, "multirate_controller", "needs a multirate");
  expect_refused([](Options& o) { o.inner_rtol = 1e-3; }, "inner_rtol", "needs a multirate");
  expect_refused(
      [](Options& o) {
        o.method = "mri-gark-erk33a";
        o.multirate_controller = "h-tol";
        o.inner_rtol = 1e-3;
      },
      "inner_rtol", "give only one");
  expect_refused([](Options& o) { o.deeper = {"bs3"}; }, "deeper", "single-rate");
  expect_refused([](Options& o) { o.method = o.inner = "mri-gark-erk33a"; }, "inner", "a 'faster' part");
}

TEST(Options, AFiniteRatioIsRefusedWhereItCannotBeHonoured) {
  const auto refused = [](const char* method, const std::function<void(Options&)>& change, const char* option,
                          const char* words) {
    expect_refused(
        [&](Options& o) {
          o.method = method;
          change(o);
        },
        option, words);
  };
  refused(
      "mprk2", [](Options& o) { o.step = 1; }, "step", "needs a 'ratio' too");
  refused(
      "mprk2", [](Options& o) { o.ratio = 5000; }, "ratio", "4096 at most");
  refused(
      "mprk2", [](Options& o) { o.max_ratio = 0; }, "max_ratio", "at least 1");
  refused(
      "mprk2", [](Options& o) { o.ratio = o.max_ratio = 2; }, "max_ratio", "no effect");
  refused(
      "mprk2", [](Options& o) { o.slow_cost = -1; }, "slow_cost", "positive");
  refused(
      "mprk2", [](Options& o) { o.ratio_controller = "balance"; }, "ratio_controller", "did you mean 'balancing'");
  refused(
      "spline-decoupled", [](Options& o) { o.inner = "bs3"; }, "inner", "as 'base'");
  refused(
      "spline-decoupled", [](Options& o) { o.base = "lie"; }, "base", "not a single-rate Runge-Kutta");
  refused(
      "polynomial-decoupled", [](Options& o) { o.base = "dp8"; }, "base", "fix 'step' and 'ratio'");
  refused(
      "mr-gark-sdirk2", [](Options& o) { o.inner = o.method; }, "inner", "a 'faster' part");
  refused(
      "mr-gark-ex3-ex3-3", [](Options& o) { o.ratio = 2000; }, "ratio", "and not 3");
}

TEST(Options, EachChangesTheResultOfEveryMethodOrIsRefused) {
  using Change = std::function<void(Options&)>;
  const std::map<std::string, Change> changes = {{"inner", [](Options& o) { o.inner = "dp5"; }},
                                                 {"deeper", [](Options& o) { o.deeper = {"bs3"}; }},
                                                 {"rtol", [](Options& o) { o.rtol /= 30; }},
                                                 {"atol", [](Options& o) { o.atol /= 30; }},
                                                 {"rtol_of", [](Options& o) { o.rtol_of[0] = o.rtol * 30; }},
                                                 {"atol_of", [](Options& o) { o.atol_of[0] = o.atol * 30; }},
                                                 {"step", [](Options& o) { o = support::with_step(o, 0.013); }},
                                                 {"base", [](Options& o) { o.base = "ros3"; }},
                                                 {"max_ratio", [](Options& o) { o.max_ratio = 1; }},
                                                 {"balancing", [](Options& o) { o.ratio_controller = "balancing"; }},
                                                 {"slow_cost", [](Options& o) { o.slow_cost = 300; }},
                                                 {"ratio", [](Options& o) { o.ratio = 50; }},
                                                 {"max_step", [](Options& o) { o.max_step = 2e-4; }},
                                                 {"max_steps", [](Options& o) { o.max_steps = 2; }},
                                                 {"i", [](Options& o) { o.controller = "i"; }},
                                                 {"pi", [](Options& o) { o.controller = "pi"; }},
                                                 {"h211b", [](Options& o) { o.controller = "h211b"; }},
                                                 {"h-tol", [](Options& o) { o.multirate_controller = "h-tol"; }},
                                                 {"events", [](Options& o) {
                                                    o.events = {{}, {hemiola::Event::Direction::up, true}};
                                                  }}};
  const auto fingerprint_with = [](const Options& options) {
    // Controllers differ only over a fair number of steps, and the doubled steps of order 4 are long.
    const hemiola::MethodInfo& method = support::method_of(options);
    const double end = method.finite_ratio && method.order > 3 ? 1.6 : 0.7;
    const hemiola::Ensemble ensemble = support::Kpr::ensemble({200}, 0.4, end);
    return support::fingerprint(
        support::solve(support::Shape::lanes, support::Equation::additive_kpr, ensemble, options), 0);
  };

  for (const hemiola::MethodInfo& method : support::catalog()) {
    const Options plain = support::adaptive(method.name, support::takes_inner(method) ? "ros2" : "", 1e-4);
    std::set<std::string> inapplicable = {"deeper"};
    if (method.family != "interpolation") inapplicable.insert("base");
    if (!method.finite_ratio) inapplicable.insert({"max_ratio", "balancing", "slow_cost"});
    if (!support::takes_inner(method)) inapplicable.insert({"inner", "h-tol"});
    if (!support::is_multirate(method)) inapplicable.insert("ratio");
    const auto unchanged = fingerprint_with(plain);
    for (const auto& [name, change] : changes) {
      // MPRK-2 repeats its slow stages in each micro-step, so no cost can favour one ratio.
      if (name == "slow_cost" && method.name == "mprk2") continue;
      Options options = plain;
      change(options);
      try {
        EXPECT_FALSE(fingerprint_with(options) == unchanged) << name << " with " << support::describe(plain);
      } catch (const hemiola::OptionError&) {
        EXPECT_TRUE(inapplicable.count(name) > 0) << name << " with " << support::describe(plain);
      }
    }
  }
}

TEST(Ensemble, MisuseThrows) {
  hemiola::Ensemble ensemble(support::Small(), 3, 0, 1);
  EXPECT_THROW(ensemble.initial(3, 0), std::out_of_range);
  EXPECT_THROW(ensemble.initial(0, 2), std::out_of_range);
  EXPECT_THROW(ensemble.parameter(0, -1), std::out_of_range);
  EXPECT_THROW(ensemble.save_at({0.5, 0.25}), std::invalid_argument);
  EXPECT_THROW(ensemble.save_evenly(1), std::invalid_argument);

  const auto solve = [](const hemiola::Ensemble& members) {
    return support::solve(support::Shape::lanes, support::Equation::constant, members, {});
  };
  EXPECT_EQ(solve(ensemble).failed(), 3) << "nothing was set";
  ensemble.save_at({-0.5});
  EXPECT_THROW(solve(ensemble), std::invalid_argument);

  struct Larger {
    int states = 3;
    int parameters = 1;
  };
  EXPECT_THROW(solve(hemiola::Ensemble(Larger(), 1, 0, 1)), std::invalid_argument);
  EXPECT_EQ(solve(hemiola::Ensemble(support::Small(), 0, 0, 1)).size(), 0);
}

}  // namespace
