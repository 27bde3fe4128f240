#pragma once

// What a model can use. Each function takes every number type that Hemiola passes to a model, and double.

#include <hemiola/kernels/memory/vector.hpp>
#include <hemiola/kernels/simd/dual.hpp>
#include <hemiola/kernels/simd/pack_pair.hpp>

namespace hemiola {

/// The states or parameters that a model reads, as `y[i]`.
template <class Real>
using In = detail::Vector<const Real>;

/// The derivatives that a model writes, as `dydt[i] = ...`. They start at zero.
template <class Real>
using Out = detail::Vector<Real>;

using detail::abs;
using detail::acos;
using detail::asin;
using detail::atan;
using detail::cos;
using detail::cosh;
using detail::erf;
using detail::erfc;
using detail::exp;
using detail::expm1;
using detail::floor;
using detail::log;
using detail::log1p;
using detail::pow;
using detail::sin;
using detail::sinh;
using detail::sqrt;
using detail::tan;
using detail::tanh;
using detail::where;
using detail::composed::denoised;
using detail::composed::exprel;
using detail::composed::exprel_slope;

/// NaN if either argument is.
template <class A, class B>
HEMIOLA_INLINE auto min(A a, B b) -> decltype(detail::composed::minimum(a, b)) {
  return detail::composed::minimum(a, b);
}

template <class A, class B>
HEMIOLA_INLINE auto max(A a, B b) -> decltype(detail::composed::maximum(a, b)) {
  return detail::composed::maximum(a, b);
}

}  // namespace hemiola
