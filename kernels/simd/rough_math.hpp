#pragma once

// A logarithm and an exponential to four digits, for choosing steps. A small model's next step waits for these, and on
// packs they take a third of the time of the exact ones. Other numbers get the exact ones, as they do of the rest here,
// except in the registers of a GPU, which has an instruction for each.

#include <hemiola/kernels/simd/composed_math.hpp>

namespace hemiola::detail {

template <class Real>
inline constexpr unsigned fraction_bits = is_single_precision<Real> ? 23 : 52;
template <class Real>
inline constexpr double exponent_bias = is_single_precision<Real> ? 127 : 1023;

/// Of a positive, normal number. Any other gives something finite.
template <class Real>
HEMIOLA_INLINE Real rough_log(const Real& x) {
  if constexpr (lanes<Real> == 1) {
    return log(x);
  } else {
    const auto mantissa = [](auto v) HEMIOLA_INLINED {
      return xor_bits(and_bits(v, (std::uint64_t{1} << fraction_bits<Real>)-1), 1.0);
    };
    const auto exponent = [](auto v) HEMIOLA_INLINED {
      return xor_bits(shift_right(v, fraction_bits<Real>), 1 / epsilon_of<Real>) -
             (1 / epsilon_of<Real> + exponent_bias<Real>);
    };
    // A Chebyshev fit of log m, for m from 1 to 2.
    const Real m = each(mantissa, x);
    const Real square = m * m;
    const Real low = multiply_add(each(exponent, x), 0.6931471805599453, multiply_add(m, 2.792837, -1.731726));
    return multiply_add(multiply_add(square, -0.05437093, multiply_add(m, 0.4339324, -1.440592)), square, low);
  }
}

/// For a result that is a normal number.
template <class Real>
HEMIOLA_INLINE Real rough_exp(const Real& x) {
  if constexpr (lanes<Real> == 1) {
    return exp(x);
  } else {
    constexpr double biased_rounder = 1.5 / epsilon_of<Real> + exponent_bias<Real>;
    const Real shifted = multiply_add(x, 1.4426950408889634, biased_rounder);
    const Real r = multiply_add(shifted - biased_rounder, -0.6931471805599453, x);
    // A Chebyshev fit of exp r, for |r| <= log(2)/2.
    const Real series =
        multiply_add(multiply_add(r, 0.1676703, 0.5050231), r * r, multiply_add(r, 0.9999849, 0.9999245));
    return series * each([](auto v) HEMIOLA_INLINED { return shift_left(v, fraction_bits<Real>); }, shifted);
  }
}

template <class Real>
HEMIOLA_INLINE Real rough_quotient(const Real& a, const Real& b) {
  return a / b;
}

template <class Real>
HEMIOLA_INLINE Real rough_sqrt(const Real& x) {
  return strict_sqrt(x);
}

/// atol + rtol max(|a|, |b|)
template <class Real, class Rtol>
HEMIOLA_INLINE Real rough_tolerance(double atol, const Rtol& rtol, const Real& a, const Real& b) {
  return atol + rtol * max(abs(a), abs(b));
}

#ifdef HEMIOLA_IN_REGISTERS

/// What holds a small whole number, or the logarithm of a step's growth.
template <class Real>
using Rough = Single;

HEMIOLA_INLINE Single rough_log(Single x) { return 0.6931471805599453 * Single::of(approximate::log2(x.value)); }
HEMIOLA_INLINE Single rough_exp(Single x) { return Single::of(approximate::exp2((1.4426950408889634 * x).value)); }

HEMIOLA_INLINE Single rough_quotient(Single a, Single b) { return a * Single::of(approximate::inverse(b.value)); }
HEMIOLA_INLINE double rough_quotient(double a, double b) { return a * approximate::inverse(b); }

HEMIOLA_INLINE Single rough_sqrt(Single x) { return Single::of(approximate::sqrt(x.value)); }
HEMIOLA_INLINE double rough_sqrt(double x) { return approximate::inverse(approximate::inverse_sqrt(x)); }

HEMIOLA_INLINE Single rough_tolerance(double atol, double rtol, Single a, Single b) {
  return fused(Single(rtol), Single::of(::fmaxf(::fabsf(a.value), ::fabsf(b.value))), Single(atol));
}
HEMIOLA_INLINE double rough_tolerance(double atol, double rtol, double a, double b) {
  return fused(rtol, approximate::larger_size(a, b), atol);
}

#else

template <class Real>
using Rough = Real;

#endif

/// From a Rough number back to the other kind.
template <class Real, class Number>
HEMIOLA_INLINE Real widened(const Number& x) {
  if constexpr (std::is_same_v<Real, Number>) {
    return x;
  } else {
    return x.value;
  }
}

}  // namespace hemiola::detail
