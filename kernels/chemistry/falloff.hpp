#pragma once

#include <hemiola/kernels/chemistry/thermo.hpp>

namespace hemiola::detail {

inline constexpr double log10_e = 0.4342944819032518;

/// The value of a Broadening, and its logarithmic derivatives.
template <class Real>
struct BroadeningFactor {
  Real F = 1.0;
  Real by_pressure = 0.0;     ///< d log F / d log Pr
  Real by_temperature = 0.0;  ///< d log F / dT at constant Pr
};

/// Troe's F, from its value at the centre and the derivative of that by T.
template <class Real>
HEMIOLA_INLINE BroadeningFactor<Real> broadening_around(Real centre, Real centre_slope, Real Pr) {
  // log F = G log(centre), with G = 1 / (1 + (x / d)^2).
  const Real log_centre = log(max(centre, tiny_positive));
  const Real L = log10_e * log_centre;
  const Real n = 0.75 - 1.27 * L;
  const Real x = log10_e * log(max(Pr, tiny_positive)) - 0.4 - 0.67 * L;
  const Real d = n - 0.14 * x;
  const Real scale = 1.0 / (d * d + x * x);
  const Real G = d * d * scale;
  const Real common = 2.0 * x * d * scale * scale;
  const Real G_by_x = -common * n;
  const Real G_by_n = common * x;
  const Real by_centre = G - L * (0.67 * G_by_x + 1.27 * G_by_n);
  return {exp(G * log_centre), where(Pr > tiny_positive, L * G_by_x, 0.0),
          where(centre > tiny_positive, by_centre * centre_slope / centre, 0.0)};
}

/// F = d (a exp(-b / T) + exp(-T / c))^X T^e, with X = 1 / (1 + log10(Pr)^2).
template <class Real>
HEMIOLA_OUTLINED BroadeningFactor<Real> sri_broadening(const double (&p)[5], Temperature<Real> T, Real Pr) {
  const auto [a, b, inverse_c, d, e] = p;
  const Real cold = a * exp(-b * T.inverse);
  const Real hot = exp(-inverse_c * T.value);
  const Real base = cold + hot;
  const Real log_base = log(max(base, tiny_positive));
  const Real x = log10_e * log(max(Pr, tiny_positive));
  const Real X = 1.0 / (1.0 + x * x);
  const Real base_slope = b * T.inverse * T.inverse * cold - inverse_c * hot;
  return {d * exp(X * log_base + e * T.logarithm), where(Pr > tiny_positive, -2 * log10_e * x * X * X * log_base, 0.0),
          e * T.inverse + where(base > tiny_positive, X * base_slope / base, 0.0)};
}

template <class Real>
HEMIOLA_INLINE BroadeningFactor<Real> broadening_at(const Broadening& broadening, const Temperature<Real>& T, Real Pr) {
  using Form = Broadening::Form;
  const double(&p)[5] = broadening.p;
  if (broadening.form == Form::none) return {};
  if (broadening.form == Form::sri) return sri_broadening(p, T, Pr);

  Real centre = p[0] + p[1] * T.value;
  Real centre_slope = p[1];
  if (broadening.form == Form::troe) {
    const Real term3 = (1.0 - p[0]) * exp(-p[1] * T.value);
    const Real term1 = p[0] * exp(-p[2] * T.value);
    const Real term2 = p[3] == 0.0 ? Real(0.0) : exp(-p[3] * T.inverse);
    centre = term3 + term1 + term2;
    centre_slope = p[3] * T.inverse * T.inverse * term2 - p[1] * term3 - p[2] * term1;
  }
  return broadening_around(centre, centre_slope, Pr);
}

}  // namespace hemiola::detail
