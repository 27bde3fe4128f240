#pragma once

// Elementary functions of a Pack. A lane's result never depends on its neighbours, not even in the last bit.

#include <hemiola/kernels/block.hpp>
#include <hemiola/kernels/pack.hpp>

#ifndef HEMIOLA_DEVICE_PASS

namespace hemiola::detail {

HEMIOLA_INLINE Pack min(Pack a, Pack b) { return where(b < a, b, a); }
HEMIOLA_INLINE Pack max(Pack a, Pack b) { return where(a < b, b, a); }

namespace elementary {

/// Adding this rounds a double to an integer, and leaves that integer in the low bits.
inline constexpr double rounder = 0x1.8p52;

/// sin(x - n pi) for |x - n pi| <= pi/2 and |n| < 2^22, to about 2 units in the last place.
HEMIOLA_INLINE Pack reduced_sine(Pack x, Pack n) {
  // The leading pieces of pi have 30 bits, so that their products with n are exact.
  const Pack r = ((x - n * 0x1.921fb54p+1) - n * 0x1.10b46118p-29) - n * 0x1.313198a2e037p-60;
  const Pack r2 = r * r;
  const Pack r4 = r2 * r2;
  // A Chebyshev fit of (sin r - r) / r^3, in Estrin's order for a short dependency chain.
  const Pack low =
      (-0.16666666666666666 + 0.008333333333333316 * r2) + (-1.9841269841254795e-4 + 2.7557319219115013e-6 * r2) * r4;
  const Pack high = (-2.505210761086116e-8 + 1.6058976915095007e-10 * r2) +
                    (-7.643957622560617e-13 + 2.7312868913092307e-15 * r2) * r4;
  return r + (r * r2) * (low + high * (r4 * r4));
}

/// Replaces the chosen lanes of `result` by a scalar function of x.
inline __attribute__((noinline, cold, const)) Pack patch_lanes(Mask chosen, Pack x, Pack result,
                                                               double (*function)(double)) {
  for (int lane = 0; lane < lanes<Pack>; ++lane) {
    if (get_lane(chosen, lane)) set_lane(result, lane, function(get_lane(x, lane)));
  }
  return result;
}

inline constexpr double inverse_pi = 0.31830988618379067;
inline constexpr double largest_reducible_angle = 1e7;

/// Chemistry spends much of its time here, so unlike xsimd's this has no division. It is 0 below -708.05.
template <class Packs>
HEMIOLA_INLINE Packs exponential(const Packs& x) {
  const Packs bounded = min(max(x, -708.4), 710.0);
  // The bias makes the bits of `shifted` the exponent of 2^(n-1), which is finite at the upper bound and 0 at the
  // lower.
  const double biased_rounder = rounder + 1022;
  const Packs shifted = bounded * 1.4426950408889634 + biased_rounder;
  const Packs n = shifted - biased_rounder;
  const Packs r = (bounded - n * 0x1.62e42fefa2p-1) - n * 0x1.9ef35793c7673p-41;
  // Twice exp r for |r| <= log(2)/2, by a Chebyshev fit of (exp r - 1 - r) / r^2.
  Packs twice = 2 * 2.7620085455018414e-7 + 2 * 2.510038319586702e-8 * r;
  twice = (twice * r + 2 * 2.7557268464831627e-6) * r + 2 * 2.4801521302241082e-5;
  twice = (twice * r + 2 * 1.9841269863050506e-4) * r + 2 * 1.388888891720967e-3;
  twice = (twice * r + 2 * 0.008333333333330063) * r + 2 * 0.041666666666624136;
  twice = (twice * r + 2 * 0.16666666666666669) * r + 2 * 0.5000000000000001;
  twice = (twice * r + 2.0) * r + 2.0;
  const auto power_of_two = [](Pack exponent) HEMIOLA_INLINED { return Pack::from_bits(exponent.bits() << 52U); };
  return twice * each(power_of_two, shifted);
}

/// With x = 2^n m and m between sqrt(1/2) and sqrt(2), log m is 2 atanh(s), where s = (m - 1) / (m + 1).
template <class Packs>
HEMIOLA_INLINE Packs logarithm(const Packs& x) {
  static constexpr std::uint64_t root_of_half = 0x3fe6a09e667f3bcd;
  static constexpr std::uint64_t carry = 0x3ff0000000000000 - root_of_half;
  const auto mantissa = [](Pack v) HEMIOLA_INLINED {
    return Pack::from_bits(((v.bits() + carry) & 0xfffffffffffffU) + root_of_half);
  };
  const auto exponent = [](Pack v) HEMIOLA_INLINED {
    return Pack::from_bits(((v.bits() + carry) >> 52U) | Pack(rounder).bits()) - (rounder + 1023);
  };
  const Packs m = each(mantissa, x);
  const Packs s = (m - 1.0) / (m + 1.0);
  const Packs z = s * s;
  const Packs z2 = z * z;
  // A Chebyshev fit of (2 atanh(s) - 2 s) / s^3.
  const Packs low = (0.666666666666667 + 0.39999999999899444 * z) + (0.2857142862600327 + 0.22222211130259878 * z) * z2;
  const Packs high = (0.18182889455674947 + 0.15331710618210773 * z) + 0.1461658542488862 * z2;
  // Idle lanes often hold NaN, which 0 x passes on without a call.
  const Packs leading = each(exponent, x) * 0.6931471805599453 + ((s + s) + 0.0 * x);
  const auto mend = [](Pack v, Pack result) HEMIOLA_INLINED {
    const Mask abnormal = v < std::numeric_limits<double>::min() || v == infinity;
    return any(abnormal) ? patch_lanes(abnormal, v, result, [](double one) { return std::log(one); }) : result;
  };
  return each(mend, x, leading + (s * z) * (low + high * (z2 * z2)));
}

}  // namespace elementary

HEMIOLA_INLINE Pack abs(Pack x) { return Pack(xsimd::abs(x.values())); }
HEMIOLA_INLINE Pack floor(Pack x) { return Pack(xsimd::floor(x.values())); }
HEMIOLA_INLINE Pack sqrt(Pack x) { return Pack(xsimd::sqrt(x.values())); }
inline Pack asin(Pack x) { return Pack(xsimd::asin(x.values())); }
inline Pack acos(Pack x) { return Pack(xsimd::acos(x.values())); }
inline Pack atan(Pack x) { return Pack(xsimd::atan(x.values())); }
inline Pack sinh(Pack x) { return Pack(xsimd::sinh(x.values())); }
inline Pack cosh(Pack x) { return Pack(xsimd::cosh(x.values())); }
inline Pack tanh(Pack x) { return Pack(xsimd::tanh(x.values())); }

HEMIOLA_INLINE Pack exp(Pack x) { return elementary::exponential(x); }
HEMIOLA_INLINE Pack log(Pack x) { return elementary::logarithm(x); }

template <int... I>
HEMIOLA_INLINE Block<Pack, I...> exp(const Block<Pack, I...>& x) {
  return elementary::exponential(x);
}
template <int... I>
HEMIOLA_INLINE Block<Pack, I...> log(const Block<Pack, I...>& x) {
  return elementary::logarithm(x);
}

// xsimd chooses one range reduction for the whole pack, which changes a lane's last bit beside a huge neighbour.

HEMIOLA_INLINE Pack sin(Pack x) {
  const Pack shifted = x * elementary::inverse_pi + elementary::rounder;
  const Pack sine = elementary::reduced_sine(x, shifted - elementary::rounder);
  const Pack result = Pack::from_bits(sine.bits() ^ (shifted.bits() << 63U));
  const Mask huge = abs(x) > elementary::largest_reducible_angle;
  return any(huge) ? elementary::patch_lanes(huge, x, result, [](double v) { return std::sin(v); }) : result;
}

HEMIOLA_INLINE Pack cos(Pack x) {
  const Pack shifted = (x * elementary::inverse_pi + 0.5) + elementary::rounder;
  const Pack sine = elementary::reduced_sine(x, (shifted - elementary::rounder) - 0.5);
  const Pack result = Pack::from_bits(sine.bits() ^ (shifted.bits() << 63U));
  const Mask huge = abs(x) > elementary::largest_reducible_angle;
  return any(huge) ? elementary::patch_lanes(huge, x, result, [](double v) { return std::cos(v); }) : result;
}

inline Pack tan(Pack x) { return sin(x) / cos(x); }

/// xsimd returns 0 for every power of 0, so the cases that need no logarithm are decided here.
inline Pack pow(Pack x, Pack p) {
  const Pack power(xsimd::pow(x.values(), p.values()));
  const Pack of_zero = where(p > 0.0, 0.0, abs(p) * infinity);
  return where(p == 0.0 || x == 1.0, 1.0, where(x == 0.0, of_zero, power));
}

/// Whole powers are products, which are faster and more accurate.
HEMIOLA_INLINE Pack pow(Pack x, double p) {
  if (!(std::abs(p) <= 64.0) || p != static_cast<int>(p)) return pow(x, Pack(p));
  Pack product = 1.0;
  for (int bits = std::abs(static_cast<int>(p)); bits > 0; bits /= 2, x *= x) {
    if (bits % 2 == 1) product *= x;
  }
  return p < 0 ? 1.0 / product : product;
}

}  // namespace hemiola::detail

#endif
