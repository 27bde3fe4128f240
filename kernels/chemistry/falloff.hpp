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

/// Troe's F, from its value at the centre and the derivative of that by T. Real may be a Block.
template <class Real>
HEMIOLA_INLINE BroadeningFactor<Real> broadening_around(const Real& centre, const Real& centre_slope, const Real& Pr) {
  const auto unless_tiny = [](auto size, auto slope)
                               HEMIOLA_INLINED { return where(size > tiny_positive, slope, 0.0); };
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
  return {exp(G * log_centre), each(unless_tiny, Pr, L * G_by_x),
          each(unless_tiny, centre, by_centre * centre_slope / centre)};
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

/// The low-pressure limit times F / (1 + Pr), with the logarithmic derivatives of that times [M].
template <class Real>
struct DampedRate {
  Real value;
  Real order;      ///< By log [M].
  Real log_slope;  ///< By T.

  /// The slopes are those of the logarithms of the two limits.
  HEMIOLA_INLINE static DampedRate of(const Real& low, const Real& low_slope, const Real& high_slope, const Real& Pr,
                                      const BroadeningFactor<Real>& broadening) {
    const Real share = 1.0 / (1.0 + Pr);
    const Real by_M = share + broadening.by_pressure;
    return {low * share * broadening.F, by_M, by_M * low_slope + (1.0 - by_M) * high_slope + broadening.by_temperature};
  }
};

}  // namespace hemiola::detail
