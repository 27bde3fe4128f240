#pragma once

#include <hemiola/kernels/pack_math.hpp>

namespace hemiola::detail {

/// Lanes cannot exchange different rows, so J - shift I is factored in a fixed order. A pivot that has cancelled
/// to a tiny part of the shift would spoil the solution; a shorter step, with its larger shift, cures that.
/// The test does not depend on the units of the states.
template <class Real>
HEMIOLA_INLINE MaskOf<Real> is_sound_pivot(Real pivot, Real shift) {
  return !(abs(pivot) <= 1e-6 * abs(shift) || abs(pivot) == infinity);
}

}  // namespace hemiola::detail
