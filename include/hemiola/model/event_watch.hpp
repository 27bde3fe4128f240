#pragma once

#include <hemiola/methods/attempt.hpp>

namespace hemiola::detail {

/// What the inner steps of one slow step saw of the event function g. They resolve the fast part, but at low order,
/// so this only tells the locator where to look.
template <class Real>
struct EventWatch {
  MaskOf<Real> crossed{false};
  Real crossing = 0.0;  ///< When g first rose through 0,
  Real slope = 0.0;     ///< and how steeply.
  Real peak_time = 0.0;
  Real peak = 0.0;

  HEMIOLA_INLINE void clear(MaskOf<Real> mask) {
    crossed = crossed && !mask;
    peak = where(mask, 0.0, peak);
  }

  HEMIOLA_INLINE void observe(MaskOf<Real> mask, Real t, Real h, Real g, Real g_next) {
    const auto higher = mask && g_next > peak;
    if (!any(higher)) return;
    peak = where(higher, g_next, peak);
    peak_time = where(higher, t + h, peak_time);

    const auto first = higher && !crossed;
    slope = where(first, (g_next - g) / h, slope);
    crossing = where(first, t - g / slope, crossing);
    crossed = crossed || first;
  }
};

}  // namespace hemiola::detail
