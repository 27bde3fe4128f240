#pragma once

// In cold gas a rate constant k may underflow and 1 / K overflow, though the reverse constant k / K is an ordinary
// number. So there a reaction's rate is formed as
//
//   k e^lift (e^-lift reactants - e^-lift / K products),      lift = max(0, -log K),
//
// where the lift joins the exponent of k, and neither factor in the parentheses exceeds 1.

#include <hemiola/kernels/chemistry/thermo.hpp>

namespace hemiola::detail {

template <class Real>
HEMIOLA_INLINE Real exponent_of(const Exponential& factor, const Temperature<Real>& T) {
  return factor.b * T.logarithm - factor.activation_temperature * T.inverse - factor.decay * T.value;
}

/// Raises a rate constant in the cold lanes.
template <class Real>
struct Lift {
  Real exponent;
  MaskOf<Real> is_cold;
  const Exponential* exponentials;
  const Temperature<Real>& T;

  /// The lifted exponential. Beyond its bounds a reaction is still or instantaneous on any scale of time, and within
  /// them the quotient of two limits of pressure is finite.
  HEMIOLA_INLINE Real exp_of(Real x) const { return exp(min(max(x + exponent, -345.0), 230.0)); }

  HEMIOLA_INLINE Real constant(const Rate& rate, Real /*unlifted*/) const {
    return rate.A * exp_of(exponent_of(exponentials[rate.slot], T));
  }

  HEMIOLA_INLINE void set(Real& place, Real value) const { place = where(is_cold, value, place); }
};

/// Takes the place of a Lift at ordinary temperatures.
template <class Real>
struct NoLift {
  HEMIOLA_INLINE static Real exp_of(Real x) { return exp(x); }
  HEMIOLA_INLINE static Real constant(const Rate& /*rate*/, Real unlifted) { return unlifted; }
  HEMIOLA_INLINE static void set(Real& place, Real value) { place = value; }
};

/// It is 0 in the other lanes.
template <class Real>
HEMIOLA_INLINE Real lift_for(Real log_K, MaskOf<Real> is_cold) {
  return where(is_cold && log_K < 0.0, -log_K, 0.0);
}

}  // namespace hemiola::detail
