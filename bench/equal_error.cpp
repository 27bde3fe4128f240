#include "equal_error.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>

namespace bench {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

struct Point {
  double rtol;
  double error;
  double seconds;
};

/// Where the line through two runs meets the error, on logarithmic scales.
Point interpolate(const Point& loose, const Point& tight, double error) {
  if (loose.error == infinity) return tight;
  const double weight = std::log(loose.error / error) / std::log(loose.error / tight.error);
  const auto between = [weight](double a, double b) { return std::pow(a, 1 - weight) * std::pow(b, weight); };
  return {between(loose.rtol, tight.rtol), error, between(loose.seconds, tight.seconds)};
}

/// Searches the tolerances 10^(-k/2), from k on, for two neighbours on either side of the error. Gives up once a run
/// that is still too inaccurate takes longer than `patience`.
std::optional<Point> search(const Candidate& candidate, double error, int k, double patience) {
  constexpr int loosest = 2;
  constexpr int tightest = 26;
  std::map<int, Point> runs;
  int failing = loosest - 1;
  int passing = tightest + 1;
  while (passing - failing > 1) {
    k = std::clamp(k, failing + 1, passing - 1);
    const double rtol = std::pow(10, -0.5 * k);
    const Trial trial = candidate.run(rtol);
    const Point run = runs[k] = {rtol, candidate.reference->error_of(trial), trial.seconds};
    fmt::print(stderr, "  {:<48} {} {:7.1e}  error {:7.1e}  {:.4f} s\n", candidate.settings, candidate.knob, rtol,
               run.error, run.seconds);
    if (run.error > error && run.error < infinity && run.seconds > patience) return std::nullopt;
    (run.error > error ? failing : passing) = k;
    k += static_cast<int>(std::clamp(2 * std::log10(run.error / error), -4.0, 4.0));
  }
  if (passing > tightest) return std::nullopt;
  return failing < loosest ? runs.at(passing) : interpolate(runs.at(failing), runs.at(passing), error);
}

}  // namespace

Trial trial_of(const hemiola::Result& result) {
  Trial trial{result.seconds(), {}};
  for (std::int64_t m = 0; m < result.size(); ++m) {
    for (int i = 0; i < hemiola::detail::Access::data(result).states; ++i) trial.finals.push_back(result.final(m, i));
  }
  return trial;
}

double Reference::error_of(const Trial& trial) const {
  double largest = 0;
  for (std::size_t i = 0; i < finals.size(); ++i) {
    const double size = field_sizes.empty() ? std::abs(finals[i]) + floor : field_sizes[i % field_sizes.size()];
    const double error = std::abs(trial.finals.at(i) - finals[i]) / size;
    if (std::isnan(error)) return infinity;
    largest = std::max(largest, error);
  }
  return largest;
}

Choice fastest_at_error(const std::vector<Candidate>& candidates, double error, std::optional<double> first_try) {
  std::size_t winner = 0;
  Point best{first_try.value_or(error / 100), error, infinity};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const auto start = static_cast<int>(-2 * std::log10(best.rtol));
    const std::optional<Point> found = search(candidates[i], error, start, 1.2 * best.seconds);
    if (!found || found->seconds >= best.seconds) continue;
    best = *found;
    winner = i;
  }
  if (best.seconds == infinity) throw std::runtime_error("no settings reach the error " + std::to_string(error));
  const auto seconds = [run = candidates[winner].run, best] { return run(best.rtol).seconds; };
  return {{fmt::format("{}, {} {:.1e}", candidates[winner].settings, candidates[winner].knob, best.rtol), seconds},
          winner,
          best.rtol};
}

}  // namespace bench
