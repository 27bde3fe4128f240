#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// How far a few roundings can move a time. It is not 0 even at t = 0.
template <class Real>
HEMIOLA_INLINE Real resolution_at(Real t) {
  constexpr double least = epsilon_of<Real> < 1e-10 ? 1e-100 : 1e-30;
  return 8 * epsilon_of<Real> * abs(t) + least;
}

/// An infinite end is integrated as this one.
template <class Real>
inline constexpr double latest_time = epsilon_of<Real> < 1e-10 ? 1e300 : 1e30;

}  // namespace hemiola::detail
