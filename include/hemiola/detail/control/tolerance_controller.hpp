#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// The H-Tol controller's choice of the inner rtol, as a fraction of the outer one (as in SUNDIALS' MRIStep).
/// `inner_error` is the sum over one slow step of the inner steps' errors, each in units of the inner tolerance.
template <class Real>
HEMIOLA_INLINE Real next_tightening(Real tightening, Real inner_error, Real outer_rtol) {
  constexpr double safety = 0.9;
  constexpr double largest_change = 20;
  constexpr double tightest = 1e-5;
  // In units of the outer tolerance the error is tightening * inner_error, which is taken to be proportional to it.
  const Real wanted = safety / max(inner_error, epsilon);
  const Real limited = min(max(wanted, tightening * (1 / largest_change)), tightening * largest_change);
  return min(max(limited, max(100 * epsilon / outer_rtol, tightest)), 1.0);
}

}  // namespace hemiola::detail
