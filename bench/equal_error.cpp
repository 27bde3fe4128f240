#include "equal_error.hpp"

#include "tune/equal_error.hpp"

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

struct Finalist {
  std::size_t candidate;
  Point run;
};

/// One timing on a shared machine can be this much too long. Runs of many seconds even that out by themselves.
double doubt_about(double seconds) { return seconds < 3 ? 1.7 : 1.1; }

/// The candidates that reach the error, and might be the fastest.
std::vector<Finalist> find_finalists(const std::vector<Candidate>& candidates, double error, double first_try) {
  std::vector<Finalist> finalists;
  Point best{first_try, error, infinity};
  const auto limit = [&best] { return doubt_about(best.seconds) * best.seconds; };
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const auto run = [&](double rtol) { return measure(candidates[i], rtol); };
    const auto found = hemiola::detail::find_crossing(run, error, best.rtol, limit());
    if (!found || found->at_error.seconds > limit()) continue;
    finalists.push_back({i, hemiola::detail::confirm(run, *found, error)});
    if (finalists.back().run.seconds < best.seconds) best = finalists.back().run;
  }
  if (finalists.empty()) throw std::runtime_error("no settings reach the error " + std::to_string(error));
  const auto is_beaten = [&](const Finalist& one) { return one.run.seconds > limit(); };
  finalists.erase(std::remove_if(finalists.begin(), finalists.end(), is_beaten), finalists.end());
  return finalists;
}

/// They take turns, so that a slow spell of the machine meets them all, and each keeps its shortest time.
Finalist run_off(const std::vector<Candidate>& candidates, std::vector<Finalist> finalists) {
  constexpr int rounds = 2;
  for (int round = 0; round < rounds && finalists.size() > 1; ++round) {
    for (auto& [candidate, run] : finalists) {
      run.seconds = std::min(run.seconds, measure(candidates[candidate], run.rtol).seconds);
    }
  }
  const auto is_faster = [](const Finalist& a, const Finalist& b) { return a.run.seconds < b.run.seconds; };
  return *std::min_element(finalists.begin(), finalists.end(), is_faster);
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
  const Finalist winner = run_off(candidates, find_finalists(candidates, error, first_try.value_or(error / 100)));
  const Point best = winner.run;
  const Candidate& chosen = candidates[winner.candidate];
  const auto trial = [chosen, best] { return chosen.run(best.rtol); };
  const auto seconds = [trial] { return trial().seconds; };
  const auto curve = [chosen, best] { return curve_around(chosen, best.rtol); };
  return {{fmt::format("{}, {} {:.1e}", chosen.settings, chosen.knob, best.rtol), seconds, error, best.error, curve},
          winner.candidate,
          best.rtol,
          trial};
}

}  // namespace bench
