#include <hemiola/single.hpp>

#include "support/kpr.hpp"
#include "support/problems.hpp"

#include <gmock/gmock.h>

namespace single_test {

using support::Kpr;

class SinglePrecision : public testing::TestWithParam<support::Shape> {
 protected:
  static hemiola::Result solve_single(const hemiola::Ensemble& ensemble, hemiola::Options options = {}) {
    if (GetParam() == support::Shape::lanes) {
      return hemiola::solve_in_single(Kokkos::DefaultHostExecutionSpace(), Kpr(), ensemble, options);
    }
    namespace detail = hemiola::detail;
    if (options.method.empty()) options.method = detail::default_explicit_method;
    detail::PlanData plan = detail::make_plan(options, detail::traits_of(Kpr()));
    detail::use_single_precision(plan, options);
    const auto kernel = detail::thread_kernel<detail::ExplicitRkFamily, detail::Single>(Kokkos::DefaultExecutionSpace(),
                                                                                        detail::code_of(Kpr()), plan);
    return detail::launch(*kernel, ensemble);
  }
};
INSTANTIATE_TEST_SUITE_P(In, SinglePrecision, testing::Values(support::Shape::lanes, support::Shape::threads),
                         testing::PrintToStringParamName());

std::vector<double> many_frequencies() {
  std::vector<double> all(37);
  for (std::size_t m = 0; m < all.size(); ++m) all[m] = 5.0 + static_cast<double>(m * 7 % all.size());
  return all;
}

TEST_P(SinglePrecision, FollowsTheExactSolutionAndEndsAtTheGivenTime) {
  const std::vector<double> frequencies = many_frequencies();
  hemiola::Ensemble ensemble = Kpr::ensemble(frequencies, 0.1, 0.7);
  ensemble.save_evenly(8);
  for (const char* method : {"", "bs3", "dp5", "dp8"}) {
    for (const bool is_fixed : {false, true}) {
      hemiola::Options options;
      options.method = method;
      if (is_fixed) options.step = 1e-3;
      const hemiola::Result result = solve_single(ensemble, options);
      ASSERT_EQ(result.failed(), 0) << method;
      for (std::int64_t m = 0; m < result.size(); ++m) {
        EXPECT_EQ(result.report(m).t, 0.7);
        EXPECT_LT(Kpr::error(result, m, frequencies[m]), 5e-5) << method;
        EXPECT_EQ(result.final(m, 0), static_cast<float>(result.final(m, 0)));
        if (is_fixed) {
          EXPECT_EQ(result.report(m).counters.steps, 600);
        }
      }
    }
  }
}

TEST_P(SinglePrecision, AMemberIsTheSameInAnyBatch) {
  std::vector<double> frequencies = many_frequencies();
  frequencies[3] = 1e60;
  const hemiola::Result together = solve_single(Kpr::ensemble(frequencies, 0, 1));
  EXPECT_EQ(together.report(3).status, hemiola::Status::not_finite);
  for (std::int64_t m = 0; m < together.size(); ++m) {
    EXPECT_EQ(support::fingerprint(together, m),
              support::fingerprint(solve_single(Kpr::ensemble({frequencies[m]}, 0, 1)), 0));
  }
}

TEST_P(SinglePrecision, WhatItCannotResolveIsRefused) {
  const auto message = [](double start, void (*change)(hemiola::Options&)) -> std::string {
    hemiola::Options options;
    change(options);
    try {
      return solve_single(Kpr::ensemble({20}, start, start + 1), options).failed() > 0 ? "failed" : "accepted";
    } catch (const hemiola::OptionError& error) {
      return error.option();
    }
  };
  EXPECT_EQ(message(0, [](hemiola::Options& o) { o.method = "rodas4"; }), "method");
  EXPECT_EQ(message(0, [](hemiola::Options& o) { o.method = "mri-gark-erk33a"; }), "method");
  EXPECT_EQ(message(0, [](hemiola::Options& o) { o.rtol_of[1] = 1e-7; }), "rtol");
  EXPECT_EQ(message(0, [](hemiola::Options& o) { o.atol = 1e-40; }), "atol");
  EXPECT_EQ(message(0, [](hemiola::Options& o) { o.max_steps = 2000000; }), "max_steps");
  EXPECT_EQ(message(1e9, [](hemiola::Options& /*o*/) {}), "precision");
}

}  // namespace single_test
