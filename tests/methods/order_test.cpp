#include "support/kpr.hpp"
#include "support/mristep_kpr.hpp"
#include "support/problems.hpp"

#include <map>

namespace {

using namespace support;

HEMIOLA_IN_EACH_SHAPE(Order);

constexpr double w = 20;

/// The largest error at the step points on [0, 1], with `steps` steps and then twice as many, four times over.
struct Recorded {
  int steps;
  std::vector<double> errors;
};

/// From independent implementations of each table, with fast ODEs solved to round-off.
const std::map<std::string, Recorded>& recorded() {
  static const std::map<std::string, Recorded> table = {
      {"bs3", {40, {4.3723e-04, 4.8541e-05, 5.6063e-06, 6.7462e-07, 8.2738e-08}}},
      {"dp5", {40, {5.7110e-07, 7.3185e-09, 1.5490e-10, 7.4327e-12, 2.7200e-13}}},
      {"tsit5", {40, {4.7463e-07, 6.3233e-09, 7.6026e-11, 3.1972e-12, 1.1235e-13}}},
      {"ros2", {40, {2.3905e-02, 8.3974e-03, 2.5317e-03, 7.2129e-04, 1.9287e-04}}},
      {"ros3", {40, {8.9724e-04, 1.0912e-04, 1.3469e-05, 1.6737e-06, 2.0866e-07}}},
      {"rodas3", {40, {8.6323e-04, 1.0185e-04, 1.2479e-05, 1.5382e-06, 1.9090e-07}}},
      {"ros34pw2", {40, {4.5405e-04, 6.8797e-05, 9.2445e-06, 1.1949e-06, 1.5142e-07}}},
      {"rodas4", {40, {1.8055e-05, 6.1578e-07, 2.3233e-08, 1.3845e-09, 9.8343e-11}}},
      {"rodas4p", {40, {1.1797e-05, 7.7142e-07, 4.9876e-08, 3.1749e-09, 2.0031e-10}}},
      {"rodas5p", {40, {5.4068e-06, 1.5679e-07, 4.9250e-09, 1.5401e-10, 4.8237e-12}}},
      {"mri-gark-forward-euler", {20, {3.3346e-03, 1.6475e-03, 8.1879e-04, 4.0816e-04, 2.0377e-04}}},
      {"mri-gark-erk22a", {20, {5.3168e-05, 1.3068e-05, 3.2406e-06, 8.0692e-07, 2.0133e-07}}},
      {"mri-gark-erk22b", {20, {1.0945e-04, 2.6409e-05, 6.4857e-06, 1.6069e-06, 3.9993e-07}}},
      {"mri-gark-ralston2", {20, {7.0798e-05, 1.7361e-05, 4.2992e-06, 1.0698e-06, 2.6682e-07}}},
      {"mis-kw3", {20, {1.6957e-06, 2.0781e-07, 2.5713e-08, 3.1971e-09, 3.9858e-10}}},
      {"mri-gark-erk33a", {20, {2.1817e-06, 2.6999e-07, 3.3525e-08, 4.1766e-09, 5.2110e-10}}},
      {"mri-gark-ralston3", {20, {1.4772e-06, 1.7474e-07, 2.1225e-08, 2.6149e-09, 3.2447e-10}}},
      {"mri-gark-erk45a", {20, {1.4228e-07, 9.2699e-09, 5.8330e-10, 3.6637e-11, 2.2935e-12}}},
      {"dp8", {5, {1.2297e-02, 1.7969e-05, 3.6309e-08, 1.0758e-10, 4.1367e-13}}}};
  return table;
}

/// The error at `saves` + 1 evenly spaced times.
double error_with(Shape shape, hemiola::Options options, int steps, int saves) {
  hemiola::Ensemble ensemble = Kpr::ensemble({w}, 0, 1);
  ensemble.save_evenly(saves + 1);
  options.step = 1.0 / steps;
  const hemiola::Result result = solve(shape, Equation::kpr, ensemble, options);
  EXPECT_EQ(result.report(0).counters.steps, steps);
  return Kpr::error(result, 0, w);
}

/// The order seen over the last three of the recorded halvings, at the step points or at `saves` other times.
double observed_order(Shape shape, const hemiola::Options& options, int first_steps, int saves = 0) {
  const auto error = [&](int steps) { return error_with(shape, options, steps, saves > 0 ? saves : steps); };
  return std::log2(error(2 * first_steps) / error(16 * first_steps)) / 3;
}

hemiola::Options options_for(const hemiola::MethodInfo& method, const char* inner, int ratio) {
  hemiola::Options options;
  options.method = method.name;
  if (is_multirate(method)) {
    options.inner = inner;
    options.ratio = ratio;
  }
  return options;
}

TEST_P(Order, EveryMethodReproducesItsRecordedErrors) {
  for (const hemiola::MethodInfo& method : hemiola::methods()) {
    SCOPED_TRACE(method.name);
    int steps = recorded().at(method.name).steps;
    for (const double expected : recorded().at(method.name).errors) {
      EXPECT_NEAR(error_with(GetParam(), options_for(method, "dp8", 16), steps, steps), expected,
                  1e-4 * expected + 2e-14);
      steps *= 2;
    }
  }
}

TEST_P(Order, EveryMethodShowsItsOrderAtOddAndEvenRatios) {
  for (const hemiola::MethodInfo& method : hemiola::methods()) {
    for (const int ratio : {1, 2, 3, 5, 8}) {
      SCOPED_TRACE(method.name + ", ratio " + std::to_string(ratio));
      const hemiola::Options options = options_for(method, "tsit5", ratio);
      EXPECT_GE(observed_order(GetParam(), options, recorded().at(method.name).steps), method.order - 0.25);
    }
  }
}

TEST_P(Order, SavedValuesBetweenStepsHaveTheMethodsOrder) {
  for (const hemiola::MethodInfo& method : hemiola::methods()) {
    SCOPED_TRACE(method.name);
    const hemiola::Options options = options_for(method, "dp8", 8);
    EXPECT_GE(observed_order(GetParam(), options, recorded().at(method.name).steps, 97), method.order - 0.25);
  }
}

// ERK45a's last stages are forced by a polynomial in time, which a Rosenbrock method must differentiate.
TEST_P(Order, EverySingleRateMethodKeepsItsOrderAsAnInnerSolver) {
  for (const hemiola::MethodInfo& inner : hemiola::methods()) {
    if (is_multirate(inner)) continue;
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
    const int ratio = inner.order > 5 ? 5 : inner.order == 5 ? 20 : 80;
    EXPECT_GE(std::log2(error(ratio) / error(8 * ratio)) / 3, inner.order - 0.25);
  }
}

TEST_P(Order, FixedStepErk33aAgreesWithSundials) {
  const std::vector<double> frequencies = {20, 23.5, 31, 40};
  for (const int ratio : {24, 7}) {
    hemiola::Options options;
    options.method = "mri-gark-erk33a";
    options.inner = "bs3";
    options.step = 1.0 / 32;
    options.ratio = ratio;
    const hemiola::Result result = solve(Equation::kpr, Kpr::ensemble(frequencies, 0, 2), options);
    MriStepKpr sundials(*options.step, ratio);
    for (std::int64_t m = 0; m < result.size(); ++m) {
      const auto expected = sundials.solve(frequencies[m], 2);
      EXPECT_NEAR(result.final(m, 0), expected[0], 1e-12);
      EXPECT_NEAR(result.final(m, 1), expected[1], 1e-12);
    }
  }
}

}  // namespace
