#pragma once

#include <hemiola/kernels/chemistry/thermo.hpp>

namespace hemiola::detail {

/// Stands in for a reduced pressure or a Troe centre that is not positive, under a logarithm. Cantera uses the same.
inline constexpr double tiny_positive = 1e-300;

/// Troe's broadening factor F and its logarithmic derivatives.
template <class Real>
struct Broadening {
  Real F = 1.0;
  Real by_pressure = 0.0;     ///< d log F / d log Pr
  Real by_temperature = 0.0;  ///< d log F / dT at constant Pr
};

template <class Real>
HEMIOLA_INLINE Broadening<Real> troe_broadening(const Troe& troe, const Temperature<Real>& T, Real Pr) {
  constexpr double log10_e = 0.4342944819032518;
  const Real term3 = (1.0 - troe.a) * exp(-troe.inverse_T3 * T.value);
  const Real term1 = troe.a * exp(-troe.inverse_T1 * T.value);
  const Real term2 = troe.T2 == 0.0 ? Real(0.0) : exp(-troe.T2 * T.inverse);
  const Real centre = term3 + term1 + term2;
  const Real centre_slope = troe.T2 * T.inverse * T.inverse * term2 - troe.inverse_T3 * term3 - troe.inverse_T1 * term1;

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

}  // namespace hemiola::detail
