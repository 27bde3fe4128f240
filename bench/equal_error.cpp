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

struct Bracket {
  Point loose;
  Point tight;
  double weight;  ///< Of the tight run.

  double interpolate(double loose_seconds, double tight_seconds) const {
    return std::pow(loose_seconds, 1 - weight) * std::pow(tight_seconds, weight);
  }
};

/// Gives up once a run that is still too inaccurate takes longer than `patience`.
std::optional<Bracket> sweep(const Candidate& candidate, double error, double patience) {
  std::vector<Point> points;
  for (int half_decades = 0; half_decades < 18; ++half_decades) {
    const double rtol = std::min(1000 * error, 1e-2) * std::pow(10, -0.5 * half_decades);
    const Trial trial = candidate.run(rtol);
    points.push_back({rtol, candidate.reference->error_of(trial), trial.seconds});
    fmt::print(stderr, "  {:<48} rtol {:7.1e}  error {:7.1e}  {:.4f} s\n", candidate.settings, rtol, points.back().error,
               trial.seconds);
    const std::size_t n = points.size();
    if (points.back().error > error && points.back().error < infinity && trial.seconds > patience) break;
    if (n < 2 || points[n - 1].error > error || points[n - 2].error > error) continue;

    const Point tight = points[n - 2];
    if (n == 2 || points[n - 3].error == infinity) return Bracket{tight, tight, 1};
    const Point loose = points[n - 3];
    return Bracket{loose, tight, std::log(loose.error / error) / std::log(loose.error / tight.error)};
  }
  return std::nullopt;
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
    const double error = std::abs(trial.finals.at(i) - finals[i]) / (std::abs(finals[i]) + floor);
    largest = std::isnan(error) ? infinity : std::max(largest, error);
  }
  return largest;
}

Choice fastest_at_error(const std::vector<Candidate>& candidates, double error) {
  std::optional<Choice> best;
  double best_seconds = infinity;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const std::optional<Bracket> found = sweep(candidates[i], error, 2 * best_seconds);
    if (!found) continue;
    const auto seconds = [bracket = *found, run = candidates[i].run] {
      return bracket.interpolate(run(bracket.loose.rtol).seconds, run(bracket.tight.rtol).seconds);
    };
    // The lesser of two timings, so that one disturbed run does not cost a side its best settings.
    const double first = found->interpolate(found->loose.seconds, found->tight.seconds);
    const double time = first < 1.5 * best_seconds ? std::min(first, seconds()) : first;
    if (time >= best_seconds) continue;
    best_seconds = time;
    best = {{fmt::format("{}, rtol {:.0e}", candidates[i].settings, found->tight.rtol), seconds}, i, found->tight.rtol};
  }
  if (!best) throw std::runtime_error("no settings reach the error " + std::to_string(error));
  return *best;
}

}  // namespace bench
