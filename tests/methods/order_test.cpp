#include "support/kpr.hpp"
#include "support/problems.hpp"
#include "support/recorded_errors.hpp"

namespace order_test {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(Order);

constexpr double w = 20;

/// The error at `saves` + 1 evenly spaced times.
double error_with(Shape shape, Equation equation, hemiola::Options options, int steps, int saves) {
  hemiola::Ensemble ensemble = Kpr::ensemble({w}, 0, 1);
  ensemble.save_evenly(saves + 1);
  options.step = 1.0 / steps;
  const hemiola::Result result = solve(shape, equation, ensemble, options);
  EXPECT_EQ(result.report(0).counters.steps, steps);
  return Kpr::error(result, 0, w);
}

/// The order seen over three halvings of the step, at the step points or at `saves` other times. An infinitesimal
/// method of order 5 would reach round-off by the last of them, so it starts earlier.
///
/// Multistep and extrapolation methods have less room between the next term of their error and their round-off. They
/// must show their order over two halvings, somewhere within four. Above order 4 that next term is still felt when
/// round-off sets in; it halves with the step, and so is taken out of the orders seen in the two.
double observed_order(Shape shape, Equation equation, const hemiola::MethodInfo& method,
                      const hemiola::Options& options, int saves = 0) {
  const int first = takes_inner(method) && method.order > 4 ? 8 : 2 * recorded().at(method.name).steps;
  const auto error = [&](int steps) { return error_with(shape, equation, options, steps, saves > 0 ? saves : steps); };
  if (method.family != "multistep" && method.family != "extrapolation")
    return std::log2(error(first) / error(8 * first)) / 3;

  double order = 0;
  for (int steps = first; steps <= 4 * first && order < method.order - 0.25; steps *= 2) {
    const double middle = error(2 * steps);
    const double coarse = std::log2(error(steps) / middle);
    const double fine = std::log2(middle / error(4 * steps));
    order = method.order > 4 ? 2 * fine - coarse : (coarse + fine) / 2;
  }
  return order;
}

/// Fixed steps, with implicit stages solved to round-off.
hemiola::Options options_for(const hemiola::MethodInfo& method, const char* inner, int ratio) {
  hemiola::Options options;
  options.method = method.name;
  options.rtol = options.atol = 1e-15;
  if (takes_inner(method)) options.inner = inner;
  if (is_multirate(method)) options.ratio = ratio;
  return options;
}

/// An estimate of order q + 1 makes the number of steps grow as the (q + 1)th root of the accuracy.
double order_of_estimate(Shape shape, Equation equation, const hemiola::MethodInfo& method) {
  const auto steps = [&](double tolerance) {
    hemiola::Options options;
    options.method = method.name;
    options.inner = takes_inner(method) ? "dp8" : "";
    if (method.finite_ratio) options.ratio = 2;
    options.rtol = options.atol = tolerance;
    return static_cast<double>(solve(shape, equation, Kpr::ensemble({w}, 0, 2), options).report(0).counters.steps);
  };
  const double loose = estimate_order(method) == 2 ? (method.finite_ratio ? 1e-4 : 1e-5) : 1e-8;
  return 3 / std::log10(steps(loose / 1000) / steps(loose));
}

TEST_P(Order, EveryMethodReproducesItsRecordedErrors) {
  for (const hemiola::MethodInfo& method : methods_of_shape()) {
    SCOPED_TRACE(method.name);
    // Implicit stages divide by their diagonal, which magnifies rounding, and a past that is extrapolated more so.
    const double rounding = method.family == "multistep"                                  ? 5e-12
                            : is_multirate(method) && (method.stiff || method.stiff_fast) ? 5e-14
                                                                                          : 2e-14;
    int steps = recorded().at(method.name).steps;
    for (const double expected : recorded().at(method.name).errors) {
      EXPECT_NEAR(
          error_with(GetParam(), Equation::kpr, options_for(method, "dp8", method.finite_ratio ? 4 : 16), steps, steps),
          expected, 1e-4 * expected + rounding);
      steps *= 2;
    }
  }
}

TEST_P(Order, EveryMethodItsEstimateAndItsSavedValuesShowTheirOrdersInEverySplit) {
  const std::map<std::string, Equation> equations = {{"component", Equation::kpr},
                                                     {"additive", Equation::additive_kpr}};
  for (const hemiola::MethodInfo& method : catalog()) {
    for (const std::string& split : method.splits) {
      SCOPED_TRACE(method.name + ", " + split);
      const Equation equation = equations.at(split);
      for (const int ratio : {1, 2, 3, 5, method.finite_ratio ? 16 : 8}) {
        const hemiola::Options options = options_for(method, method.order < 5 ? "tsit5" : "dp8", ratio);
        EXPECT_GE(observed_order(GetParam(), equation, method, options), method.order - 0.25) << "ratio " << ratio;
      }
      EXPECT_GE(observed_order(GetParam(), equation, method, options_for(method, "dp8", 8), 97), method.order - 0.25);
      const double estimated = order_of_estimate(GetParam(), equation, method);
      EXPECT_GT(estimated, 0.85 * estimate_order(method));
      // A coupled method also measures its predictor's defect, which may prevail and is of order p + 2.
      // So may one of order p + 1 in interpolation, and in an MR-GARK method that is checked by doubling.
      const bool is_checked = method.family == "interpolation" || (method.finite_ratio && method.embedded_order > 2);
      const int defect_order = is_coupled(method) ? method.order + 2 : is_checked ? method.order + 1 : 0;
      EXPECT_LT(estimated, 1.15 * std::max(defect_order, estimate_order(method)));
    }
  }
}

// ERK45a's last stages are forced by a polynomial in time, which a Rosenbrock method must differentiate.
TEST_P(Order, EverySingleRateMethodKeepsItsOrderAsAnInnerSolver) {
  for (const hemiola::MethodInfo& inner : catalog()) {
    if (!is_single_rate(inner)) continue;
    SCOPED_TRACE(inner.name);
    hemiola::Options options;
    options.method = "mri-gark-erk45a";
    options.step = 0.5;
    const auto end_with = [&](const std::string& name, int ratio) {
      options.inner = name;
      options.ratio = ratio;
      return solve(Equation::kpr, Kpr::ensemble({w}, 0, 1), options);
    };
    const hemiola::Result limit = end_with("dp8", 400);
    const auto error = [&](int ratio) {
      const hemiola::Result result = end_with(inner.name, ratio);
      return std::hypot(result.final(0, 0) - limit.final(0, 0), result.final(0, 1) - limit.final(0, 1));
    };
    // A BDF needs many more steps in a stage than those that start it.
    const int ratio = inner.name == "bdf" ? 160 : inner.order > 5 ? 5 : inner.order == 5 ? 20 : 80;
    EXPECT_GE(std::log2(error(ratio) / error(8 * ratio)) / 3, inner.order - 0.25);
  }
}

}  // namespace order_test
