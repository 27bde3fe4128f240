#pragma once

#include <hemiola/kernels/chemistry/tables.hpp>
#include <hemiola/kernels/simd/dual.hpp>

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
  HEMIOLA_INLINE SpeciesThermo(const ThermoFit& fit, const ThermoPiece* pieces, const Temperature<Real>& T)
      : T_{T.value, T.inverse, T.logarithm}, has_inverse_terms_(fit.has_inverse_terms) {
    const ThermoPiece* piece = pieces + fit.first;
    const ThermoPiece* const last = piece + fit.pieces - 1;
    while (piece != last && !often(T.value <= piece->end + ramp_width)) ++piece;
    for (int i = 0; i < 7; ++i) a_[i] = piece->a[i];
    for (int i = 0; i < 2; ++i) inverse_[i] = piece->inverse[i];
    for (; piece != last && often(T.value > piece->end); ++piece) {
      const auto is_beyond = T.value > piece->end;
      for (int i = 0; i < 7; ++i) a_[i] = where(is_beyond, piece[1].a[i], a_[i]);
      for (int i = 0; has_inverse_terms_ && i < 2; ++i) {
        inverse_[i] = where(is_beyond, piece[1].inverse[i], inverse_[i]);
      }

      const Real past_ramp = T.value - (piece->end + ramp_width);
      if (const auto is_on_ramp = is_beyond && past_ramp < 0.0; any(is_on_ramp)) {
        const PropertiesOf<double>& ramp = piece->ramp;
        past_ramp_ = where(is_on_ramp, past_ramp, past_ramp_);
        ramp_ = {where(is_on_ramp, ramp.heat_capacity, ramp_.heat_capacity),
                 where(is_on_ramp, ramp.enthalpy, ramp_.enthalpy), where(is_on_ramp, ramp.entropy, ramp_.entropy)};
      }
    }
  }

  HEMIOLA_INLINE SpeciesThermo(const KineticsTables& tables, int species, const Temperature<Real>& T)
      : SpeciesThermo(tables.thermo[species], tables.pieces, T) {}

  /// cp / R
  HEMIOLA_INLINE Real heat_capacity() const { return polynomial_capacity() + ramp_.heat_capacity * past_ramp_; }

  /// d(cp / R) / dT
  HEMIOLA_INLINE Real heat_capacity_slope() const {
    return with_inverse_terms(series(1.0, 2.0, 3.0, 4.0), -1.0, -2.0) * T_.inverse + ramp_.heat_capacity;
  }

  /// h / RT
  HEMIOLA_INLINE Real enthalpy() const { return polynomial_enthalpy() + ramp_.enthalpy * past_ramp_; }

  /// d(h / R) / dT, which is cp / R except on a ramp.
  HEMIOLA_INLINE Real enthalpy_slope() const {
    return polynomial_capacity() + ramp_.enthalpy * (past_ramp_ + T_.value);
  }

  /// s / R
  HEMIOLA_INLINE Real entropy() const {
    return with_inverse_terms(series(1.0, 1.0 / 2, 1.0 / 3, 1.0 / 4) + (a_[0] * T_.logarithm + a_[6]), -1.0, -0.5) +
           ramp_.entropy * past_ramp_;
  }

  /// d(s / R - h / RT) / d log T, which is h / RT except on a ramp.
  HEMIOLA_INLINE Real equilibrium_slope() const {
    return polynomial_enthalpy() + (ramp_.entropy - ramp_.enthalpy) * T_.value;
  }

 private:
  HEMIOLA_INLINE Real polynomial_capacity() const {
    return with_inverse_terms(series(1.0, 1.0, 1.0, 1.0) + a_[0], 1.0, 1.0);
  }

  HEMIOLA_INLINE Real polynomial_enthalpy() const {
    const Real polynomial = series(1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5) + (a_[0] + a_[5] * T_.inverse);
    return with_inverse_terms(polynomial, T_.logarithm, -1.0);
  }

  HEMIOLA_INLINE Real with_inverse_terms(Real sum, Real w1, double w2) const {
    if (!has_inverse_terms_) return sum;
    return sum + (w1 * inverse_[0] + w2 * inverse_[1] * T_.inverse) * T_.inverse;
  }

  /// The sum of w_i a_i T^i. The weighted powers are the same for all species, and move out of a loop over them.
  HEMIOLA_INLINE Real series(double w1, double w2, double w3, double w4) const {
    const Real T = T_.value;
    const Real T2 = T * T;
    return a_[1] * (w1 * T) + a_[2] * (w2 * T2) + a_[3] * (w3 * T2 * T) + a_[4] * (w4 * T2 * T2);
  }

  struct {
    Real value;
    Real inverse;
    Real logarithm;
  } T_;
  Real a_[7];
  Real inverse_[2];
  PropertiesOf<Real> ramp_;  ///< 0 off a ramp.
  Real past_ramp_ = 0.0;
  bool has_inverse_terms_;
};

}  // namespace hemiola::detail
