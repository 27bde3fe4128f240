#pragma once

// What a template can say to a recording of it. A recording has no branches. By default it takes the body of
// `if (any(mask))` for rare, and puts a *guard* in its place: the code leaves if a lane is set, and the compiled
// template does the work. On all other numbers, these functions add nothing.

#include <hemiola/kernels/simd/scalar.hpp>

namespace hemiola::detail {

/// `any`, for a branch that a recording is to take.
template <class Mask>
HEMIOLA_INLINE bool often(const Mask& mask) {
  return any(mask);
}

#ifdef HEMIOLA_STANDALONE
/// Most steps of one member pass such a branch by.
HEMIOLA_INLINE bool often(bool mask) { return __builtin_expect(mask, false); }
#endif

/// The mask itself. A recording guards against it, and so need not compute with it.
template <class Mask>
HEMIOLA_INLINE Mask seldom(const Mask& mask) {
  return mask;
}

/// Says that nothing will read what has been written to these numbers, so a recording need not store them.
template <class Real>
HEMIOLA_INLINE void discard(const Real* /*first*/, int /*count*/) {}

}  // namespace hemiola::detail
