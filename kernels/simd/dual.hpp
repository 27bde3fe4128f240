#pragma once

#include <hemiola/kernels/simd/composed_math.hpp>

namespace hemiola::detail {

/// A number with its derivative in one direction: forward-mode automatic differentiation. Real may itself be dual.
///
/// Where a function or a quotient has no finite slope it takes 0, by the same rule as a case's equations. So a finite
/// value has a finite slope, even if it comes by way of infinity, as exp(-1 / t) does at 0.
template <class Real>
struct Dual {
  using Mask = MaskOf<Real>;

  Real value;
  Real slope;

  Dual() = default;
  /// From a plain number, or from a choice between plain numbers such as `where(y < 0.0, 1.0, 2.0)`.
  template <class Constant, class = std::enable_if_t<std::is_convertible_v<Constant, Real>>>
  HEMIOLA_INLINE Dual(Constant constant) : value(constant), slope(0.0) {}
  HEMIOLA_INLINE Dual(Real x, Real dx) : value(x), slope(dx) {}

  HEMIOLA_INLINE Dual chain(Real result, Real derivative) const { return {result, finite_or_zero(derivative * slope)}; }

  friend HEMIOLA_INLINE Dual finite_or_zero(Dual a) { return {finite_or_zero(a.value), finite_or_zero(a.slope)}; }
  friend HEMIOLA_INLINE Dual min(Dual a, Dual b) { return where(b < a, b, a); }
  friend HEMIOLA_INLINE Dual max(Dual a, Dual b) { return where(a < b, b, a); }

  friend HEMIOLA_INLINE Dual operator+(Dual a) { return a; }
  friend HEMIOLA_INLINE Dual operator-(Dual a) { return {-a.value, -a.slope}; }
  friend HEMIOLA_INLINE Dual operator+(Dual a, Dual b) { return {a.value + b.value, a.slope + b.slope}; }
  friend HEMIOLA_INLINE Dual operator-(Dual a, Dual b) { return {a.value - b.value, a.slope - b.slope}; }
  friend HEMIOLA_INLINE Dual operator*(double a, Dual b) { return {a * b.value, a * b.slope}; }
  friend HEMIOLA_INLINE Dual operator*(Dual a, double b) { return b * a; }
  friend HEMIOLA_INLINE Dual operator*(Dual a, Dual b) {
    return {a.value * b.value, a.slope * b.value + a.value * b.slope};
  }
  friend HEMIOLA_INLINE Dual operator/(Dual a, double b) { return {a.value / b, a.slope / b}; }
  friend HEMIOLA_INLINE Dual operator/(Dual a, Dual b) {
    const Real quotient = a.value / b.value;
    return {quotient, finite_or_zero((a.slope - quotient * b.slope) / b.value)};
  }
  HEMIOLA_INLINE Dual& operator+=(Dual b) { return *this = *this + b; }
  HEMIOLA_INLINE Dual& operator-=(Dual b) { return *this = *this - b; }
  HEMIOLA_INLINE Dual& operator*=(Dual b) { return *this = *this * b; }
  HEMIOLA_INLINE Dual& operator/=(Dual b) { return *this = *this / b; }

  friend HEMIOLA_INLINE Mask operator<(Dual a, Dual b) { return a.value < b.value; }
  friend HEMIOLA_INLINE Mask operator<=(Dual a, Dual b) { return a.value <= b.value; }
  friend HEMIOLA_INLINE Mask operator>(Dual a, Dual b) { return a.value > b.value; }
  friend HEMIOLA_INLINE Mask operator>=(Dual a, Dual b) { return a.value >= b.value; }
  friend HEMIOLA_INLINE Mask operator==(Dual a, Dual b) { return a.value == b.value; }
  friend HEMIOLA_INLINE Mask operator!=(Dual a, Dual b) { return a.value != b.value; }
};

template <class Real>
inline constexpr int lanes<Dual<Real>> = lanes<Real>;

/// The Dual among two argument types, of which the other may be a plain number.
template <class A, class B>
struct CommonDual {};
template <class Real, class B>
struct CommonDual<Dual<Real>, B> {
  using Type = Dual<Real>;
};
template <class A, class Real>
struct CommonDual<A, Dual<Real>> : CommonDual<Dual<Real>, void> {};
template <class Real>
struct CommonDual<Dual<Real>, Dual<Real>> : CommonDual<Dual<Real>, void> {};

template <class A, class B, class D = typename CommonDual<A, B>::Type>
HEMIOLA_INLINE D where(typename D::Mask mask, A yes, B no) {
  return {where(mask, D(yes).value, D(no).value), where(mask, D(yes).slope, D(no).slope)};
}

template <class Real>
HEMIOLA_INLINE Dual<Real> abs(Dual<Real> x) {
  return where(x < 0.0, -x, x);
}

template <class Real>
HEMIOLA_INLINE Dual<Real> floor(Dual<Real> x) {
  return floor(x.value);
}

template <class Real>
HEMIOLA_INLINE Dual<Real> sqrt(Dual<Real> x) {
  const Real root = sqrt(x.value);
  return x.chain(root, 0.5 / root);
}

template <class Real>
HEMIOLA_INLINE Dual<Real> exp(Dual<Real> x) {
  const Real power = exp(x.value);
  return x.chain(power, power);
}

template <class Real>
HEMIOLA_INLINE Dual<Real> log(Dual<Real> x) {
  return x.chain(log(x.value), 1.0 / x.value);
}

template <class Real>
HEMIOLA_INLINE Dual<Real> expm1(Dual<Real> x) {
  return x.chain(expm1(x.value), exp(x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> log1p(Dual<Real> x) {
  return x.chain(log1p(x.value), 1.0 / (1.0 + x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> erf(Dual<Real> x) {
  return x.chain(erf(x.value), erf_slope_at_zero * exp(-x.value * x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> erfc(Dual<Real> x) {
  return x.chain(erfc(x.value), -erf_slope_at_zero * exp(-x.value * x.value));
}

namespace composed {

/// The quotient rule would lose its digits near 0.
template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> exprel(Dual<Real> x) {
  return x.chain(exprel(x.value), exprel_slope(x.value));
}

}  // namespace composed

template <class Real>
HEMIOLA_INLINE Dual<Real> pow(Dual<Real> x, double p) {
  return p == 0.0 ? Dual<Real>(1.0) : x.chain(pow(x.value, p), p * pow(x.value, p - 1.0));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> pow(Dual<Real> x, Dual<Real> p) {
  const Real power = pow(x.value, p.value);
  const Real by_base = p.value * pow(x.value, p.value - 1.0);
  const Real by_exponent = power * log(x.value);
  return {power, x.chain(power, by_base).slope + p.chain(power, by_exponent).slope};
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> pow(double x, Dual<Real> p) {
  return pow(Dual<Real>(x), p);
}

template <class Real>
HEMIOLA_INLINE Dual<Real> sin(Dual<Real> x) {
  return x.chain(sin(x.value), cos(x.value));
}

template <class Real>
HEMIOLA_INLINE Dual<Real> cos(Dual<Real> x) {
  return x.chain(cos(x.value), -sin(x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> tan(Dual<Real> x) {
  const Real tangent = tan(x.value);
  return x.chain(tangent, 1.0 + tangent * tangent);
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> asin(Dual<Real> x) {
  return x.chain(asin(x.value), 1.0 / sqrt(1.0 - x.value * x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> acos(Dual<Real> x) {
  return x.chain(acos(x.value), -1.0 / sqrt(1.0 - x.value * x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> atan(Dual<Real> x) {
  return x.chain(atan(x.value), 1.0 / (1.0 + x.value * x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> sinh(Dual<Real> x) {
  return x.chain(sinh(x.value), cosh(x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> cosh(Dual<Real> x) {
  return x.chain(cosh(x.value), sinh(x.value));
}

template <class Real>
KOKKOS_INLINE_FUNCTION Dual<Real> tanh(Dual<Real> x) {
  const Real tangent = tanh(x.value);
  return x.chain(tangent, 1.0 - tangent * tangent);
}

}  // namespace hemiola::detail
