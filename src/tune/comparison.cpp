#include "tune/comparison.hpp"

#include <hemiola/catalog.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace hemiola::detail {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

class Comparison {
 public:
  Comparison(const Case& definition, const Sample& sample, double error)
      : definition_(definition), sample_(sample), error_(error), first_try_(error / 10) {}

  /// Returns the time at equal error, which is infinite for settings that do not apply or are given up.
  double enter(const std::string& method, const std::string& inner = "", bool partitions = false) {
    const SolverSettings& given = definition_.solver;
    SolverSettings settings{without_method(given.options), given.slow_on_host, partitions, false, given.uncontrolled};
    settings.options.method = method;
    settings.options.inner = inner;
    const auto at_rtol = [&](double rtol) {
      SolverSettings own = settings;
      own.options = with_rtol(own.options, rtol);
      return own;
    };
    const double patience = comparison_patience * best_seconds_;
    std::optional<Crossing> crossing;
    try {
      crossing = find_crossing([&](double rtol) { return sample_.measure(at_rtol(rtol), patience); }, error_,
                               first_try_, patience);
    } catch (const OptionError&) {
      return endless;
    }
    if (!crossing) {
      ++ranking_.given_up;
      return endless;
    }
    ranking_.methods.push_back({at_rtol(crossing->passing.rtol), *crossing});
    if (crossing->at_error.seconds < best_seconds_) {
      best_seconds_ = crossing->at_error.seconds;
      first_try_ = 10 * crossing->at_error.rtol;
    }
    return crossing->at_error.seconds;
  }

  Ranking ranking() {
    std::stable_sort(ranking_.methods.begin(), ranking_.methods.end(),
                     [](const RankedMethod& a, const RankedMethod& b) {
                       return a.crossing.at_error.seconds < b.crossing.at_error.seconds;
                     });
    return ranking_;
  }

 private:
  const Case& definition_;
  const Sample& sample_;
  double error_;
  double first_try_;
  double best_seconds_ = endless;
  Ranking ranking_;
};

}  // namespace

/// The single-rate methods come first, the stiff ones of high order ahead, since they set the pace on any problem. The
/// best of them on the whole model is taken to be the best inner method too.
Ranking compare_methods(const Case& definition, const Sample& sample, double error) {
  std::vector<MethodInfo> single_rate;
  std::vector<MethodInfo> multirate;
  for (const MethodInfo& method : methods())
    (method.family == "single-rate" ? single_rate : multirate).push_back(method);
  std::stable_sort(single_rate.begin(), single_rate.end(), [](const MethodInfo& a, const MethodInfo& b) {
    return std::pair(a.stiff, a.order) > std::pair(b.stiff, b.order);
  });

  // A smaller model would never be split, and win or lose by the noise of the clock.
  const bool may_split = definition.model->has_components && definition.model->traits.states >= 20;
  Comparison comparison(definition, sample, error);
  std::string inner;
  double least_seconds = endless;
  for (const MethodInfo& method : single_rate) {
    // With its slow stages on the host, a case can only be multirate.
    const double seconds = definition.solver.slow_on_host ? comparison.enter(default_multirate_method, method.name)
                                                          : comparison.enter(method.name);
    if (seconds < least_seconds) std::tie(inner, least_seconds) = std::pair(method.name, seconds);
    if (may_split) comparison.enter(method.name, "", true);
  }
  for (const MethodInfo& method : multirate) {
    if (definition.solver.slow_on_host && method.name == default_multirate_method) continue;
    comparison.enter(method.name, method.finite_ratio || method.family == "extrapolation" ? "" : inner);
  }
  return comparison.ranking();
}

void trace_curves(Ranking& ranking, const Sample& sample) {
  constexpr std::size_t most_curves = 6;
  constexpr int half_decades = 4;
  for (std::size_t i = 0; i < std::min(most_curves, ranking.methods.size()); ++i) {
    RankedMethod& ranked = ranking.methods[i];
    const Measurement& middle = ranked.crossing.passing;
    for (int k = half_decades; k >= -half_decades; --k) {
      const double rtol = middle.rtol * std::pow(10, 0.5 * k);
      if (rtol > 0.11 || rtol < 1e-13) continue;
      SolverSettings settings = ranked.settings;
      settings.options = with_rtol(settings.options, rtol);
      const std::optional<Measurement> run = sample.measure(settings, 10 * middle.seconds);
      if (run && run->error < 1 && run->error > sample.uncertainty()) ranked.curve.push_back(*run);
    }
  }
}

}  // namespace hemiola::detail
