#pragma once

// The equations are compiled once for all shapes, in problems.cpp.

#include <hemiola/ensemble.hpp>
#include <hemiola/options.hpp>

#include "support/catalog.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace support {

enum class Shape {
  lanes,    ///< A member per SIMD lane, on the host.
  threads,  ///< A member per thread, on the default execution space: a GPU if there is one.
  teams,    ///< A member per team there: of one thread on a CPU, and of a warp on a GPU.
  pairs     ///< A member per team of two threads, whose barriers make it slow on a CPU.
};

/// Equations with two states (u, v) and one parameter p. The events are u - `event_level` and t - `event_time`.
enum class Equation {
  kpr,           ///< u is fast and v is slow. The implicit part of v' holds the terms that vanish on the solution.
  additive_kpr,  ///< The same sum, with a fast and a slow term in each state.
  blow_up,       ///< u' = p u^2 is fast.
  constant,      ///< u' = p is fast, and v' = 1 is slow.
  stiff,         ///< u' = -p (u - cos t) - sin t is fast, and v' = u is slow.
  root,          ///< u' = sqrt(p - t) is fast, which has no value after t = p.
  growth,        ///< u' = p u is fast.
  front,         ///< u' = p (1 - tanh^2(p (t - 0.95))) / 2 is fast, a sudden rise by 1, and v' = u is slow.
  pulses,        ///< u' = -u is fast. v = sin^8 t, by a slow term for its derivative and an implicit -p (v - sin^8 t).
  slow_growth,   ///< v' = p v is slow and implicit.
  slow_cubic,    ///< v' = -p v^3 is slow and implicit.
  slow_sinc      ///< v' = sin(t) / t is slow, which has no value at t = 0.
};

inline constexpr double event_level = 1.9;
inline constexpr double event_time = 0.5;

struct Small {
  static constexpr int states = 2;
  static constexpr int parameters = 1;
  static constexpr int events = 2;
};

hemiola::Result solve(Shape shape, Equation equation, const hemiola::Ensemble& ensemble,
                      const hemiola::Options& options);

/// One member for each parameter, all from the same state.
inline hemiola::Ensemble ensemble_of(const std::vector<double>& parameters, double u, double v, double start,
                                     double end) {
  hemiola::Ensemble ensemble(Small(), static_cast<std::int64_t>(parameters.size()), start, end);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) {
    ensemble.parameter(m, 0) = parameters[m];
    ensemble.initial(m, 0) = u;
    ensemble.initial(m, 1) = v;
  }
  return ensemble;
}

/// A test that runs in each shape. Only on lanes does it sweep the whole catalog.
class InEachShape : public testing::TestWithParam<Shape> {
 protected:
  void SetUp() override {
    if (GetParam() != Shape::lanes) few_.emplace();
  }

  static hemiola::Result solve(Equation equation, const hemiola::Ensemble& ensemble, const hemiola::Options& options) {
    return support::solve(GetParam(), equation, ensemble, options);
  }

 private:
  std::optional<OneOfEachFamily> few_;
};

inline void PrintTo(Shape shape, std::ostream* out) {  // NOLINT(readability-identifier-naming): GoogleTest's name.
  *out << std::array{"lanes", "threads", "teams", "pairs"}.at(static_cast<int>(shape));
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name being declared.
#define HEMIOLA_IN_EACH_SHAPE(Suite)                                                                               \
  using Suite = support::InEachShape;                                                                              \
  INSTANTIATE_TEST_SUITE_P(In, Suite,                                                                              \
                           testing::Values(support::Shape::lanes, support::Shape::threads, support::Shape::teams), \
                           testing::PrintToStringParamName())
// NOLINTEND(bugprone-macro-parentheses)

/// Whether it follows the model's split. MURX makes its own.
inline bool is_multirate(const hemiola::MethodInfo& method) { return !is_single_rate(method) && method.name != "murx"; }

inline bool takes_inner(const hemiola::MethodInfo& method) { return is_multirate(method) && !method.finite_ratio; }

/// Of the infinitesimal methods, these solve both parts together.
inline bool is_coupled(const hemiola::MethodInfo& method) { return method.family.find("pc-") != std::string::npos; }

inline bool is_linearly_implicit(const hemiola::MethodInfo& method) {
  return method.family.find("-ros") != std::string::npos || method.name.find("linear-euler") != std::string::npos ||
         (is_single_rate(method) && method.stiff && method.name != "bdf");
}

/// The power of the step that its error estimate is proportional to.
inline int estimate_order(const hemiola::MethodInfo& method) {
  return method.embedded_order.value_or(method.order) + 1;
}

inline const hemiola::MethodInfo& method_of(const hemiola::Options& options) {
  const auto& all = hemiola::methods();
  return *std::find_if(all.begin(), all.end(), [&](const auto& method) { return method.name == options.method; });
}

inline int order_of(const hemiola::Options& options) { return method_of(options).order; }

/// These follow even the fast part only to first order, which the other methods of order 1 leave to an inner method.
inline bool is_euler(const hemiola::Options& options) {
  return method_of(options).finite_ratio && order_of(options) == 1;
}

/// A method with a finite ratio needs that fixed too.
inline hemiola::Options with_step(hemiola::Options options, double step, int ratio = 3) {
  options.step = step;
  if (method_of(options).finite_ratio) options.ratio = ratio;
  return options;
}

/// For counting work: `solve` takes a stop on falling time for a sign to hold both event functions at 1.
inline hemiola::Options without_events(hemiola::Options options) {
  options.events = {{}, {hemiola::Event::Direction::down, true}};
  return options;
}

inline hemiola::Options adaptive(const std::string& method, const std::string& inner, double tolerance) {
  hemiola::Options options;
  options.method = method;
  options.inner = inner;
  options.rtol = options.atol = tolerance;
  return options;
}

/// Every method in the catalog, an infinitesimal one with an explicit and with a stiff inner method. Those without an
/// embedding come again with `step`, unless that is 0.
inline std::vector<hemiola::Options> every_method(double step, double rtol = 1e-5) {
  std::vector<hemiola::Options> all;
  for (const hemiola::MethodInfo& method : catalog()) {
    for (const char* inner : takes_inner(method) ? std::vector{"tsit5", "rodas4"} : std::vector{""}) {
      all.push_back(adaptive(method.name, inner, rtol));
      if (!method.embedded_order && step != 0) all.push_back(with_step(all.back(), step));
    }
  }
  return all;
}

/// These options, and then the same with all steps fixed, each with how far rounding can move its result: it may tip a
/// controller to other steps, and so by the tolerance of a state of size 2.
inline std::array<std::pair<hemiola::Options, double>, 2> adaptive_and_fixed(const hemiola::Options& options) {
  hemiola::Options fixed = options;
  fixed.step = 0.02;
  if (is_multirate(method_of(options))) fixed.ratio = 3;
  return {{{options, options.atol + 2 * options.rtol}, {fixed, 1e-11}}};
}

inline std::vector<hemiola::MethodInfo> methods_with(bool hemiola::MethodInfo::*property) {
  std::vector<hemiola::MethodInfo> all;
  std::copy_if(catalog().begin(), catalog().end(), std::back_inserter(all),
               [&](const hemiola::MethodInfo& method) { return method.*property; });
  return all;
}

/// The methods that solve the slow part, or its implicit term, implicitly.
inline std::vector<hemiola::MethodInfo> stiff_methods() { return methods_with(&hemiola::MethodInfo::stiff); }

inline std::vector<hemiola::MethodInfo> finite_ratio_methods() {
  return methods_with(&hemiola::MethodInfo::finite_ratio);
}

/// A multistep method's first step leaves it a past that reaches far before the start, which magnifies rounding.
inline double rounding_of(const hemiola::Options& options) {
  return method_of(options).family == "multistep" && order_of(options) > 2 ? 1e-9 : 1e-12;
}

inline std::string describe(const hemiola::Options& options) {
  return options.method + " " + options.inner + (options.step ? ", fixed" : "");
}

inline std::uint64_t bits_of(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return std::isnan(x) ? 0x7ff8000000000000U : bits;
}

/// Everything that is known of a member's end, to the bit.
inline std::vector<std::uint64_t> fingerprint(const hemiola::Result& result, std::int64_t member) {
  const hemiola::Report& report = result.report(member);
  std::vector<std::uint64_t> bits = {static_cast<std::uint64_t>(report.status), bits_of(report.t),
                                     bits_of(report.step)};
  for (int e = 0; e < result.events(); ++e) bits.push_back(bits_of(result.event_time(member, e)));
  const hemiola::Counters& work = report.counters;
  for (const std::int64_t n : {work.steps, work.rejected, work.inner_steps, work.slow_evaluations,
                               work.fast_evaluations, work.jacobians, work.factorizations}) {
    bits.push_back(static_cast<std::uint64_t>(n));
  }
  for (int i = 0; i < hemiola::detail::Access::data(result).states; ++i) {
    bits.push_back(bits_of(result.reached(member, i)));
    for (int k = 0; k < result.saves(); ++k) bits.push_back(bits_of(result.saved(member, k, i)));
  }
  return bits;
}

}  // namespace support
