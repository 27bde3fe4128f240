#pragma once

// Rate constants that are fitted in temperature and pressure.

#include <hemiola/kernels/chemistry/thermo.hpp>

namespace hemiola::detail {

template <class Real>
struct LogRate {
  Real value = 0.0;           ///< log k
  Real by_pressure = 0.0;     ///< By log P.
  Real by_temperature = 0.0;  ///< At constant P.
};

/// The summands at a pressure are added before the logarithm is taken, since some may be negative. A negative sum
/// gives NaN.
template <class Real>
HEMIOLA_INLINE LogRate<Real> at_level(const PressureLevel& level, const Arrhenius* summands,
                                      const Temperature<Real>& T) {
  const Arrhenius* term = summands + level.summands.first;
  const auto exponent = [&](int j) { return term[j].b * T.logarithm - term[j].activation_temperature * T.inverse; };
  const auto slope = [&](int j) { return (term[j].b + term[j].activation_temperature * T.inverse) * T.inverse; };
  if (level.summands.count == 1) return {level.log_A + exponent(0), 0.0, slope(0)};

  // In the cold, each summand by itself could underflow or overflow.
  Real largest = exponent(0);
  for (int j = 1; j < level.summands.count; ++j) largest = max(largest, exponent(j));
  Real sum = tiny_positive;
  Real sum_by_T = 0.0;
  for (int j = 0; j < level.summands.count; ++j) {
    const Real k = term[j].A * exp(exponent(j) - largest);
    sum += k;
    sum_by_T += k * slope(j);
  }
  return {log(sum) + largest, 0.0, sum_by_T / sum};
}

/// Linear in log P between the levels, and constant beyond them. Only the levels next to some lane are evaluated.
template <class Real>
HEMIOLA_INLINE LogRate<Real> interpolate_levels(const PressureLevel* level, int count, const Arrhenius* summands,
                                                const Temperature<Real>& T, Real log_P) {
  LogRate<Real> rate;
  Real weight_from_below = 1.0;
  Real slope_from_below = 0.0;
  for (int i = 0; i < count; ++i) {
    // How far the lanes have gone on to the next level, from 0 to 1.
    const Real way = (log_P - level[i].log_pressure) * level[i].inverse_gap;
    const Real gone = min(max(way, 0.0), 1.0);
    const Real gone_slope = where(way > 0.0 && way <= 1.0, level[i].inverse_gap, 0.0);
    const Real weight = weight_from_below - gone;
    const Real weight_slope = slope_from_below - gone_slope;
    if (const auto counts = weight != 0.0 || weight_slope != 0.0; often(counts)) {
      const LogRate<Real> here = at_level(level[i], summands, T);
      rate.value += where(counts, weight * here.value, 0.0);
      rate.by_pressure += where(counts, weight_slope * here.value, 0.0);
      rate.by_temperature += where(counts, weight * here.by_temperature, 0.0);
    }
    if (!often(gone > 0.0)) break;
    weight_from_below = gone;
    slope_from_below = gone_slope;
  }
  return rate;
}

/// Chebyshev's polynomials at one point, degree after degree, with their derivatives.
template <class Real>
struct ChebyshevSequence {
  Real x;
  Real value = 1.0;
  Real slope = 0.0;
  Real value_before = x;
  Real slope_before = 1.0;

  HEMIOLA_INLINE explicit ChebyshevSequence(Real point) : x(point) {}

  HEMIOLA_INLINE void go_on() {
    const Real next_value = 2.0 * x * value - value_before;
    const Real next_slope = 2.0 * (value + x * slope) - slope_before;
    value_before = value;
    slope_before = slope;
    value = next_value;
    slope = next_slope;
  }
};

/// For `numbers`, see Curve. Beyond its ranges the fit is extrapolated.
template <class Real>
HEMIOLA_INLINE LogRate<Real> sum_chebyshev(const double* numbers, int count, int pressure_terms,
                                           const Temperature<Real>& T, Real log_P) {
  LogRate<Real> rate;
  ChebyshevSequence<Real> in_T(numbers[0] * T.inverse + numbers[1]);
  for (int row = 4; row < count; row += pressure_terms, in_T.go_on()) {
    ChebyshevSequence<Real> in_P(numbers[2] * log_P + numbers[3]);
    Real sum = 0.0;
    Real sum_slope = 0.0;
    for (int j = 0; j < pressure_terms; ++j, in_P.go_on()) {
      sum += numbers[row + j] * in_P.value;
      sum_slope += numbers[row + j] * in_P.slope;
    }
    rate.value += in_T.value * sum;
    rate.by_pressure += in_T.value * sum_slope;
    rate.by_temperature += in_T.slope * sum;
  }
  return {rate.value, numbers[2] * rate.by_pressure, -numbers[0] * T.inverse * T.inverse * rate.by_temperature};
}

}  // namespace hemiola::detail
