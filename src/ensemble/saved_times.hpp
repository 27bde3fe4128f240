#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace hemiola::detail {

/// Whether a saved time differs from the start or the end of a span by rounding alone, as 3 * 0.1 does from 0.3. It
/// allows for a time that is the sum of some thousand steps.
inline bool is_rounding_of(double t, double bound, double other_bound) {
  constexpr double last_digits = 4 * std::numeric_limits<double>::epsilon();
  const double slack = last_digits * std::abs(bound) + 1e-12 * std::abs(bound - other_bound);
  return std::isfinite(slack) && std::abs(t - bound) <= slack;
}

/// A saved time, or the start or the end in its place if it lies just outside them. The `last` of the saved times sets
/// the scale at the start, which must be the same for members with any end.
inline double within_span(double t, double start, double end, double last) {
  if (t >= std::min(start, end) && t <= std::max(start, end)) return t;
  const bool is_early = (last < start ? t > start : t < start) || t == last;
  if (is_early && is_rounding_of(t, start, last)) return start;
  return is_rounding_of(t, end, start) && std::abs(t - end) < std::abs(t - start) ? end : t;
}

}  // namespace hemiola::detail
