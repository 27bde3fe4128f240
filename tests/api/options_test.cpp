#include <hemiola/solver.hpp>

#include "support/problems.hpp"

#include <gmock/gmock.h>

#include <functional>

namespace {

using hemiola::Options;
using testing::HasSubstr;

void expect_refused(const std::function<void(Options&)>& change, const std::string& option, const std::string& words) {
  Options options;
  change(options);
  try {
    const hemiola::Solver solver(options);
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
}

TEST(Options, WhatWouldHaveNoEffectIsRefused) {
  expect_refused([](Options& o) { o.ratio = 4; }, "ratio", "single-rate");
  expect_refused([](Options& o) { o.inner = "bs3"; }, "inner", "single-rate");
  expect_refused([](Options& o) { o.step = o.max_step = 1; }, "max_step", "fixed step");
  expect_refused([](Options& o) { o.method = "mis-kw3"; }, "method", "no error estimate");
  expect_refused([](Options& o) { o.method = o.inner = "mri-gark-erk33a"; }, "inner", "must be single-rate");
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
