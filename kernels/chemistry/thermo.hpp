#pragma once

#include <hemiola/kernels/chemistry/tables.hpp>
#include <hemiola/kernels/dual.hpp>

namespace hemiola::detail {

/// A temperature, with the functions of it that every species needs.
template <class Real>
struct Temperature {
  Real value;
  Real inverse;
  Real logarithm;

  HEMIOLA_INLINE explicit Temperature(Real T) : value(T), inverse(1.0 / T), logarithm(log(T)) {}
};

/// One species' standard-state properties, without dimensions.
template <class Real>
class SpeciesThermo {
 public:
  HEMIOLA_INLINE SpeciesThermo(const Nasa7& nasa, const Temperature<Real>& T) : T_(T) {
    const auto low = T.value <= nasa.middle;
    for (int i = 0; i < 7; ++i) a_[i] = where(low, nasa.low[i], nasa.high[i]);
  }

  /// cp / R
  HEMIOLA_INLINE Real heat_capacity() const { return series(1.0, 1.0, 1.0, 1.0) + a_[0]; }

  /// d(cp / R) / dT
  HEMIOLA_INLINE Real heat_capacity_slope() const { return series(1.0, 2.0, 3.0, 4.0) * T_.inverse; }

  /// h / RT
  HEMIOLA_INLINE Real enthalpy() const {
    return series(1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5) + (a_[0] + a_[5] * T_.inverse);
  }

  /// s / R
  HEMIOLA_INLINE Real entropy() const {
    return series(1.0, 1.0 / 2, 1.0 / 3, 1.0 / 4) + (a_[0] * T_.logarithm + a_[6]);
  }

 private:
  /// The sum of w_i a_i T^i. The weighted powers are the same for all species, and move out of a loop over them.
  HEMIOLA_INLINE Real series(double w1, double w2, double w3, double w4) const {
    const Real T = T_.value;
    const Real T2 = T * T;
    return a_[1] * (w1 * T) + a_[2] * (w2 * T2) + a_[3] * (w3 * T2 * T) + a_[4] * (w4 * T2 * T2);
  }

  Temperature<Real> T_;
  Real a_[7];
};

}  // namespace hemiola::detail
