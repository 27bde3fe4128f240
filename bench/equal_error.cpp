#include "equal_error.hpp"

#include "tuning/equal_error.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>

namespace bench {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

using Point = hemiola::detail::Measurement;

Point measure(const Candidate& candidate, double rtol) {
  const Trial trial = candidate.run(rtol);
  const Point run{rtol, candidate.reference->error_of(trial), trial.seconds};
  fmt::print(stderr, "  {:<48} {} {:7.1e}  error {:7.1e}  {:.4f} s\n", candidate.settings, candidate.knob, rtol,
             run.error, run.seconds);
  return run;
}

/// From 30 times the tolerance to a tenth of it. Runs that fail are left out.
std::vector<CurvePoint> curve_around(const Candidate& candidate, double rtol) {
  std::vector<CurvePoint> curve;
  for (int k = 3; k >= -2; --k) {
    const Point run = measure(candidate, rtol * std::pow(10, 0.5 * k));
    if (run.error < 1) curve.push_back({run.error, run.seconds});
  }
  return curve;
}

}  // namespace

Trial trial_of(const hemiola::Result& result) {
  namespace detail = hemiola::detail;
  Trial trial{result.seconds(),
              {},
              detail::share_in_use(result.totals().fast_evaluations, detail::Access::data(result).fast_capacity)};
  for (std::int64_t m = 0; m < result.size(); ++m) {
    for (int i = 0; i < detail::Access::data(result).states; ++i) trial.finals.push_back(result.final(m, i));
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
    const auto run = [&](double rtol) { return measure(candidates[i], rtol); };
    const auto found = hemiola::detail::find_crossing(run, error, best.rtol, 1.2 * best.seconds);
    if (!found || found->at_error.seconds >= best.seconds) continue;
    const Point confirmed = hemiola::detail::confirm(run, *found, error);
    if (confirmed.seconds >= best.seconds) continue;
    best = confirmed;
    winner = i;
  }
  if (best.seconds == infinity) throw std::runtime_error("no settings reach the error " + std::to_string(error));
  const Candidate& chosen = candidates[winner];
  const auto trial = [chosen, best] { return chosen.run(best.rtol); };
  const auto seconds = [trial] { return trial().seconds; };
  const auto curve = [chosen, best] { return curve_around(chosen, best.rtol); };
  return {{fmt::format("{}, {} {:.1e}", chosen.settings, chosen.knob, best.rtol), seconds, error, best.error, curve},
          winner,
          best.rtol,
          trial};
}

}  // namespace bench
