#pragma once

// Elementary functions of packs. A lane's result never depends on its neighbours, not even in the last bit.

#include <hemiola/kernels/simd/primitives.hpp>

#ifndef HEMIOLA_DEVICE_PASS

namespace hemiola::detail {

// As for doubles, a NaN in the first argument is passed on. Which one xsimd passes on depends on its version.
#if defined(__AVX512F__)
// The forms without a mask compile to the same instructions, but set off a false warning in GCC 12.
HEMIOLA_INLINE Pack min(Pack a, Pack b) {
  return Pack(Pack::Register(_mm512_maskz_min_pd(0xff, b.values(), a.values())));
}
HEMIOLA_INLINE Pack max(Pack a, Pack b) {
  return Pack(Pack::Register(_mm512_maskz_max_pd(0xff, b.values(), a.values())));
}
#elif defined(__AVX__)
HEMIOLA_INLINE Pack min(Pack a, Pack b) { return Pack(Pack::Register(_mm256_min_pd(b.values(), a.values()))); }
HEMIOLA_INLINE Pack max(Pack a, Pack b) { return Pack(Pack::Register(_mm256_max_pd(b.values(), a.values()))); }
#else
HEMIOLA_INLINE Pack min(Pack a, Pack b) { return where(b < a, b, a); }
HEMIOLA_INLINE Pack max(Pack a, Pack b) { return where(a < b, b, a); }
#endif
HEMIOLA_INLINE SinglePack min(SinglePack a, SinglePack b) { return where(b < a, b, a); }
HEMIOLA_INLINE SinglePack max(SinglePack a, SinglePack b) { return where(a < b, b, a); }

template <class E>
HEMIOLA_INLINE PackOf<E> abs(PackOf<E> x) {
  return PackOf<E>(xsimd::abs(x.values()));
}

namespace elementary {

/// Adding this rounds a number to an integer, and leaves that integer in the low bits.
template <class E>
inline constexpr double rounder_of = 1.5 / std::numeric_limits<E>::epsilon();
inline constexpr double rounder = rounder_of<double>;

/// sin(x - n pi) for |x - n pi| <= pi/2, to about 2 units in the last place. |n| is below 2^22, or in single precision
/// below 2^12.
template <class E, class Packs>
HEMIOLA_INLINE Packs reduced_sine(const Packs& x, const Packs& n) {
  // The leading pieces of pi are so short that their products with n are exact.
  const auto less_pieces = [&](double first, double second, double third) HEMIOLA_INLINED {
    return multiply_add(n, -third, multiply_add(n, -second, multiply_add(n, -first, x)));
  };
  constexpr bool is_double = std::is_same_v<E, double>;
  const Packs r = is_double ? less_pieces(0x1.921fb54p+1, 0x1.10b46118p-29, 0x1.313198a2e037p-60)
                            : less_pieces(0x1.92p+1, 0x1.fb4p-11, 0x1.4442d2p-23);
  const Packs r2 = r * r;
  const Packs r4 = r2 * r2;
  // A Chebyshev fit of (sin r - r) / r^3, in Estrin's order for a short dependency chain.
  const auto cubic = [&](double c0, double c1, double c2, double c3)
                         HEMIOLA_INLINED { return fused(multiply_add(r2, c3, c2), r4, multiply_add(r2, c1, c0)); };
  if constexpr (is_double) {
    const Packs low = cubic(-0.16666666666666666, 0.008333333333333316, -1.9841269841254795e-4, 2.7557319219115013e-6);
    const Packs high =
        cubic(-2.505210761086116e-8, 1.6058976915095007e-10, -7.643957622560617e-13, 2.7312868913092307e-15);
    return fused(r * r2, fused(high, r4 * r4, low), r);
  } else {
    return fused(r * r2, cubic(-0.166666603, 0.00833308472, -1.9810891e-4, 2.60848961e-6), r);
  }
}

inline constexpr double inverse_pi = 0.31830988618379067;
template <class E>
inline constexpr double largest_angle = std::is_same_v<E, double> ? 1e7 : 1e4;

template <int Quarters>
double standard_sine(double x) {
  return Quarters == 0 ? std::sin(x) : std::cos(x);
}
inline double standard_log(double x) { return std::log(x); }

/// sin(x + Quarters pi/2). Angles that cannot be reduced are left to the standard library.
template <class E, int Quarters, class Packs>
HEMIOLA_INLINE Packs sine(const Packs& x) {
  const Packs shifted =
      Quarters == 0 ? multiply_add(x, inverse_pi, rounder_of<E>) : multiply_add(x, inverse_pi, 0.5) + rounder_of<E>;
  const Packs n = shifted - rounder_of<E>;
  const auto sign = [](auto value, auto parity)
                        HEMIOLA_INLINED { return xor_bits(value, shift_left(parity, 8 * sizeof(E) - 1)); };
  const auto mended = [](auto v, auto value) HEMIOLA_INLINED {
    return mend<standard_sine<Quarters>>(abs(v) > largest_angle<E>, v, value);
  };
  return each(mended, x, each(sign, reduced_sine<E>(x, Quarters == 0 ? n : n - 0.5), shifted));
}

/// With x = n log(2) + r, returns `combine(2^(n-1), r, 2 (exp r - 1) / r)`.
template <class Packs, class Combine>
HEMIOLA_INLINE Packs from_reduced_exponent(const Packs& x, const Combine& combine) {
  const Packs bounded = min(max(x, -708.4), 710.0);
  // The bias makes the bits of `shifted` the exponent of 2^(n-1), which is finite at the upper bound and 0 at the
  // lower.
  const double biased_rounder = rounder + 1022;
  const Packs shifted = multiply_add(bounded, 1.4426950408889634, biased_rounder);
  const Packs n = shifted - biased_rounder;
  const Packs r = multiply_add(n, -0x1.9ef35793c7673p-41, multiply_add(n, -0x1.62e42fefa2p-1, bounded));
  const auto horner = [&r](const Packs& sum, double next, double last)
                          HEMIOLA_INLINED { return multiply_add(multiply_add(sum, r, 2 * next), r, 2 * last); };
  // A Chebyshev fit of (exp r - 1 - r) / r^2 for |r| <= log(2)/2.
  Packs twice = horner(2 * 2.510038319586702e-8, 2.7620085455018414e-7, 2.7557268464831627e-6);
  twice = horner(twice, 2.4801521302241082e-5, 1.9841269863050506e-4);
  twice = horner(twice, 1.388888891720967e-3, 0.008333333333330063);
  twice = horner(twice, 0.041666666666624136, 0.16666666666666669);
  const auto power_of_two = [](auto exponent) HEMIOLA_INLINED { return shift_left(exponent, 52); };
  return combine(each(power_of_two, shifted), r, horner(twice, 0.5000000000000001, 1.0));
}

/// Chemistry spends much of its time here, so unlike xsimd's this has no division. It is 0 below -708.05.
template <class Packs>
HEMIOLA_INLINE Packs exponential(const Packs& x) {
  return from_reduced_exponent(x, [](const Packs& half_power, const Packs& r, const Packs& twice_slope)
                                      HEMIOLA_INLINED { return multiply_add(twice_slope, r, 2.0) * half_power; });
}

template <class Packs>
HEMIOLA_INLINE Packs exponential_less_one(const Packs& x) {
  return from_reduced_exponent(
      x, [](const Packs& half_power, const Packs& r, const Packs& twice_slope)
             HEMIOLA_INLINED { return 2.0 * fused(twice_slope, 0.5 * r * half_power, half_power - 0.5); });
}

inline constexpr std::uint64_t root_of_half = 0x3fe6a09e667f3bcd;
inline constexpr std::uint64_t carry = 0x3ff0000000000000 - root_of_half;

/// With x = 2^n m and m between sqrt(1/2) and sqrt(2), log m is 2 atanh(s), where s = (m - 1) / (m + 1).
template <class Packs>
HEMIOLA_INLINE Packs logarithm(const Packs& x) {
  const auto mantissa = [](auto v) HEMIOLA_INLINED {
    return add_bits(and_bits(add_bits(v, carry), 0xfffffffffffffU), root_of_half);
  };
  const auto exponent = [](auto v) HEMIOLA_INLINED {
    return xor_bits(shift_right(add_bits(v, carry), 52), rounder) - (rounder + 1023);
  };
  const Packs m = each(mantissa, x);
  const Packs s = (m - 1.0) / (m + 1.0);
  const Packs z = s * s;
  const Packs z2 = z * z;
  // A Chebyshev fit of (2 atanh(s) - 2 s) / s^3.
  const Packs low = fused(multiply_add(z, 0.22222211130259878, 0.2857142862600327), z2,
                          multiply_add(z, 0.39999999999899444, 0.666666666666667));
  const Packs high = multiply_add(z2, 0.1461658542488862, multiply_add(z, 0.15331710618210773, 0.18182889455674947));
  // Idle lanes often hold NaN, which x - x passes on without a call.
  const Packs leading =
      multiply_add(each(exponent, x), 0.6931471805599453, (s + s) + (x - x));  // NOLINT(misc-redundant-expression)
  const auto mended = [](auto v, auto result) HEMIOLA_INLINED {
    return mend<standard_log>(v < std::numeric_limits<double>::min() || v == infinity, v, result);
  };
  return each(mended, x, fused(s * z, fused(high, z2 * z2, low), leading));
}

/// A decaying amount ends among the subnormal numbers, where rounding alone decides its sign. Roots take these as 0.
template <class E, class Real>
HEMIOLA_INLINE MaskOf<Real> has_underflowed(const Real& x) {
  return x <= 0.0 && x > -std::numeric_limits<E>::min();
}

}  // namespace elementary

template <class E>
HEMIOLA_INLINE PackOf<E> floor(PackOf<E> x) {
  return PackOf<E>(xsimd::floor(x.values()));
}
template <class E>
HEMIOLA_INLINE PackOf<E> strict_sqrt(PackOf<E> x) {
  return PackOf<E>(xsimd::sqrt(x.values()));
}
template <class E>
HEMIOLA_INLINE PackOf<E> sqrt(PackOf<E> x) {
  return where(elementary::has_underflowed<E>(x), 0.0, strict_sqrt(x));
}

// A program has one copy of each of these, and so one way to round them.

template <class E>
__attribute__((noinline)) PackOf<E> log1p(PackOf<E> x) {
  return PackOf<E>(xsimd::log1p(x.values()));
}
template <class E>
__attribute__((noinline)) PackOf<E> asin(PackOf<E> x) {
  return PackOf<E>(xsimd::asin(x.values()));
}
template <class E>
__attribute__((noinline)) PackOf<E> acos(PackOf<E> x) {
  return PackOf<E>(xsimd::acos(x.values()));
}
template <class E>
__attribute__((noinline)) PackOf<E> atan(PackOf<E> x) {
  return PackOf<E>(xsimd::atan(x.values()));
}
template <class E>
__attribute__((noinline)) PackOf<E> sinh(PackOf<E> x) {
  return PackOf<E>(xsimd::sinh(x.values()));
}
template <class E>
__attribute__((noinline)) PackOf<E> cosh(PackOf<E> x) {
  return PackOf<E>(xsimd::cosh(x.values()));
}
template <class E>
__attribute__((noinline)) PackOf<E> tanh(PackOf<E> x) {
  return PackOf<E>(xsimd::tanh(x.values()));
}

template <class E>
HEMIOLA_INLINE PackOf<E> exp(PackOf<E> x) {
  if constexpr (std::is_same_v<E, double>) {
    return elementary::exponential(x);
  } else {
    return PackOf<E>(xsimd::exp(x.values()));
  }
}
template <class E>
HEMIOLA_INLINE PackOf<E> expm1(PackOf<E> x) {
  if constexpr (std::is_same_v<E, double>) {
    return elementary::exponential_less_one(x);
  } else {
    return PackOf<E>(xsimd::expm1(x.values()));
  }
}
template <class E>
HEMIOLA_INLINE PackOf<E> log(PackOf<E> x) {
  if constexpr (std::is_same_v<E, double>) {
    return elementary::logarithm(x);
  } else {
    return PackOf<E>(xsimd::log(x.values()));
  }
}

template <int... I>
HEMIOLA_INLINE Block<Pack, I...> exp(const Block<Pack, I...>& x) {
  return elementary::exponential(x);
}
template <int... I>
HEMIOLA_INLINE Block<Pack, I...> log(const Block<Pack, I...>& x) {
  return elementary::logarithm(x);
}

// xsimd chooses one range reduction for the whole pack, which changes a lane's last bit beside a huge neighbour.

template <class E>
HEMIOLA_INLINE PackOf<E> sin(PackOf<E> x) {
  return elementary::sine<E, 0>(x);
}

template <class E>
HEMIOLA_INLINE PackOf<E> cos(PackOf<E> x) {
  return elementary::sine<E, 1>(x);
}

template <class E>
PackOf<E> tan(PackOf<E> x) {
  return sin(x) / cos(x);
}

// xsimd's error functions take their branches for the whole pack too.

template <class E>
PackOf<E> erf(PackOf<E> x) {
  return patch_lanes(LaneMask<E>(true), x, x, [](double one) { return std::erf(one); });
}

template <class E>
PackOf<E> erfc(PackOf<E> x) {
  return patch_lanes(LaneMask<E>(true), x, x, [](double one) { return std::erfc(one); });
}

/// xsimd returns 0 for every power of 0, so the cases that need no logarithm are decided here.
template <class E>
__attribute__((noinline)) PackOf<E> pow(typename PackOf<E>::Self x, PackOf<E> p) {
  const PackOf<E> power(xsimd::pow(x.values(), p.values()));
  const PackOf<E> of_zero = where(p > 0.0, 0.0, abs(p) * infinity);
  return where(p == 0.0 || x == 1.0, 1.0, where(elementary::has_underflowed<E>(x), of_zero, power));
}

/// Whole powers are products, which are faster and more accurate.
template <class E>
HEMIOLA_INLINE PackOf<E> pow(PackOf<E> x, double p) {
  if (!(std::abs(p) <= 64.0) || p != static_cast<int>(p)) return pow(x, PackOf<E>(p));
  PackOf<E> product = 1.0;
  for (int bits = std::abs(static_cast<int>(p)); bits > 0; bits /= 2, x *= x) {
    if (bits % 2 == 1) product *= x;
  }
  return p < 0 ? 1.0 / product : product;
}

}  // namespace hemiola::detail

#endif
