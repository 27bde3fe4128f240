#include "tune/equal_error.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace hemiola::detail {
namespace {

/// Where the line through two runs meets the error, on logarithmic scales.
Measurement interpolate(const Measurement& loose, const Measurement& tight, double error) {
  if (std::isinf(loose.error) || tight.error == 0) return tight;
  const double weight = std::log(loose.error / error) / std::log(loose.error / tight.error);
  const auto between = [weight](double a, double b) { return std::pow(a, 1 - weight) * std::pow(b, weight); };
  return {between(loose.rtol, tight.rtol), error, between(loose.seconds, tight.seconds)};
}

}  // namespace

std::optional<Crossing> find_crossing(const Measure& run, double error, double first_try, double patience) {
  constexpr int loosest = 2;
  constexpr int tightest = 26;
  std::map<int, Measurement> runs;
  int failing = loosest - 1;
  int passing = tightest + 1;
  for (auto k = static_cast<int>(-2 * std::log10(first_try)); passing - failing > 1;) {
    k = std::clamp(k, failing + 1, passing - 1);
    const std::optional<Measurement> one = run(std::pow(10, -0.5 * k));
    if (!one || (one->error > error && std::isfinite(one->error) && one->seconds > patience)) return std::nullopt;
    runs[k] = *one;
    (one->error > error ? failing : passing) = k;
    k += static_cast<int>(std::clamp(2 * std::log10(one->error / error), -4.0, 4.0));
  }
  if (passing > tightest) return std::nullopt;
  const Measurement& tight = runs.at(passing);
  return Crossing{tight, failing < loosest ? tight : interpolate(runs.at(failing), tight, error)};
}

Measurement confirm(const Measure& run, const Crossing& crossing, double error) {
  constexpr int most_tries = 3;
  const Measurement& tight = crossing.passing;
  double rtol = crossing.at_error.rtol;
  for (int tries = 0; tries < most_tries && rtol > 1.01 * tight.rtol; ++tries) {
    const std::optional<Measurement> one = run(rtol);
    if (!one) break;
    if (one->error <= error) return *one;
    rtol = interpolate(*one, tight, std::max(0.9 * error, tight.error)).rtol;
  }
  return tight;
}

}  // namespace hemiola::detail
