#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// What the pivots of J - shift I say about its factors.
template <class Real>
struct Pivots {
  /// Lanes cannot exchange different rows, so the order of elimination is fixed. A pivot that has cancelled to a tiny
  /// part of the shift would spoil the solution; a shorter step, with its larger shift, cures that. The test does not
  /// depend on the units of the states.
  MaskOf<Real> sound{true};

  /// How many have another sign than they would for a very short step. GrowthGuard says what that means.
  Real flips = 0.0;
  Real weakened = 0.0;  ///< Those, and the ones that have come half of the way.

  /// `ratio(i)` is the shift over pivot i. For a very short step that is -1.
  template <class Ratio>
  HEMIOLA_INLINE static Pivots of(MaskOf<Real> mask, int count, const Ratio& ratio) {
    Real lowest = -1.0;
    Real highest = -1.0;
    for (int i = 0; i < count; ++i) {
      lowest = min(lowest, ratio(i));
      highest = max(highest, ratio(i));
    }
    Pivots pivots;
    if (!any(mask && (lowest <= -2.0 || highest >= 0.0))) return pivots;
    for (int i = 0; i < count; ++i) {
      const Real r = ratio(i);
      pivots.sound = pivots.sound && !(r == 0.0 || abs(r) >= 1e6);
      pivots.flips += where(r > 0.0, 1.0, 0.0);
      pivots.weakened += where(r > 0.0 || r <= -2.0, 1.0, 0.0);
    }
    return pivots;
  }
};

}  // namespace hemiola::detail
