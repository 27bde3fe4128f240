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

  HEMIOLA_INLINE void note(Real pivot, Real shift) {
    sound = sound && !(abs(pivot) <= 1e-6 * abs(shift) || abs(pivot) == infinity);
    const Real aligned = pivot * shift;
    flips += where(aligned > 0.0, 1.0, 0.0);
    weakened += where(aligned > -0.5 * shift * shift, 1.0, 0.0);
  }
};

}  // namespace hemiola::detail
