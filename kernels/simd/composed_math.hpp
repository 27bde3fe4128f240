#pragma once

// Functions that are written once for all number types, in terms of each one's own.

#include <hemiola/kernels/simd/pack_math.hpp>

#include <type_traits>

namespace hemiola::detail {

inline constexpr double erf_slope_at_zero = 1.1283791670955126;

template <class Real>
HEMIOLA_INLINE Real finite_or_zero(Real x) {
  return where(abs(x) < infinity, x, 0.0);
}

/// NaN for every negative number, which on packs is quicker than `sqrt`.
template <class Real>
HEMIOLA_INLINE Real strict_sqrt(const Real& x) {
  return sqrt(x);
}

/// Argument-dependent lookup does not reach these, so they cannot clash with a model's own functions.
namespace composed {

/// A plain integer counts as a double.
template <class Number>
using RealOf = std::conditional_t<std::is_integral_v<Number>, double, Number>;

/// Unlike the solver's own `min` and `max`, these pass on a NaN in either argument.
template <class A, class B>
HEMIOLA_INLINE auto minimum(const A& a, const B& b) -> decltype(min(a, b)) {
  const decltype(min(a, b)) second = b;
  return where(second <= infinity, min(a, b), second);
}

template <class A, class B>
HEMIOLA_INLINE auto maximum(const A& a, const B& b) -> decltype(max(a, b)) {
  const decltype(max(a, b)) second = b;
  return where(second <= infinity, max(a, b), second);
}

/// x, or 0 if that is negative by less than `noise`.
template <class Real, class Noise>
HEMIOLA_INLINE Real denoised(const Real& x, const Noise& noise) {
  return where(x > -noise, max(x, 0.0), x);
}

/// (exp x - 1) / x, with its limits at 0 and at infinity.
template <class Number, class Real = RealOf<Number>>
HEMIOLA_INLINE Real exprel(Number x) {
  constexpr double beyond_overflow = 1000;
  return where(abs(Real(x)) < epsilon, 1.0, expm1(Real(x)) / min(Real(x), beyond_overflow));
}

/// The derivative of `exprel`. Near 0 it is the sum of (j + 1) x^j / (j + 2)!.
template <class Real>
KOKKOS_INLINE_FUNCTION Real exprel_slope(Real x) {
  const Real x2 = x * x;
  const Real x4 = x2 * x2;
  const auto cubic = [&](double c0, double c1, double c2, double c3)
                         HEMIOLA_INLINED { return fused(multiply_add(x, c3, c2), x2, multiply_add(x, c1, c0)); };
  const Real first = cubic(1.0 / 2, 1.0 / 3, 1.0 / 8, 1.0 / 30);
  const Real second = cubic(1.0 / 144, 1.0 / 840, 1.0 / 5760, 1.0 / 45360);
  const Real third = cubic(1.0 / 403200, 1.0 / 3991680, 1.0 / 43545600, 1.0 / 518918400);
  const Real fourth = multiply_add(x, 1.0 / 93405312000, 1.0 / 6706022400);
  const Real series = fused(fused(fourth, x4, third), x4 * x4, fused(second, x4, first));
  const Real inverse = 1.0 / x;
  return where(abs(x) < 0.5, series, fused(exp(x), 1.0 - inverse, inverse) * inverse);
}

}  // namespace composed
}  // namespace hemiola::detail
