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
    const Real aligned = where(shift < 0.0, -pivot, pivot);
    const MaskOf<Real> is_weak = aligned >= -0.5 * abs(shift);
    sound = sound && !(abs(pivot) == infinity);
    if (!any(is_weak)) return;
    sound = sound && !(abs(pivot) <= 1e-6 * abs(shift));
    flips += where(aligned > 0.0, 1.0, 0.0);
    weakened += where(is_weak, 1.0, 0.0);
  }
};

}  // namespace hemiola::detail
