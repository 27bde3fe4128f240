#pragma once

#include <hemiola/kernels/expression/code.hpp>
#include <hemiola/kernels/platform/either_side.hpp>

#include <cmath>

namespace hemiola::detail {

HEMIOLA_EITHER_SIDE inline double truth(bool condition) { return condition ? 1 : 0; }

/// Near 0 it is the sum of (j + 1) x^j / (j + 2)!.
HEMIOLA_EITHER_SIDE inline double exprel_slope_in_full(double x) {
  if (!(std::abs(x) < 1)) return (std::exp(x) * (1 - 1 / x) + 1 / x) / x;
  double sum = 1;
  for (int j = 20; j > 0; --j) sum = 1 + sum * x * (j + 1) / (j * (j + 2));
  return sum / 2;
}

/// What an operation gives outside a running program. It is NaN for one that has no value there.
HEMIOLA_EITHER_SIDE inline double compute(Opcode opcode, double a, double b, double c) {
  switch (opcode) {
    case Opcode::add: return a + b;
    case Opcode::subtract: return a - b;
    case Opcode::multiply: return a * b;
    case Opcode::divide: return a / b;
    case Opcode::negate: return -a;
    case Opcode::power: return std::pow(a, b);
    case Opcode::sqrt: return std::sqrt(a);
    case Opcode::exp: return std::exp(a);
    case Opcode::log: return std::log(a);
    case Opcode::expm1: return std::expm1(a);
    case Opcode::log1p: return std::log1p(a);
    case Opcode::exprel: return std::isinf(a) ? std::exp(a) : a == 0 ? 1 : std::expm1(a) / a;
    case Opcode::exprel_slope: return exprel_slope_in_full(a);
    case Opcode::erf: return std::erf(a);
    case Opcode::erfc: return std::erfc(a);
    case Opcode::sin: return std::sin(a);
    case Opcode::cos: return std::cos(a);
    case Opcode::tan: return std::tan(a);
    case Opcode::asin: return std::asin(a);
    case Opcode::acos: return std::acos(a);
    case Opcode::atan: return std::atan(a);
    case Opcode::sinh: return std::sinh(a);
    case Opcode::cosh: return std::cosh(a);
    case Opcode::tanh: return std::tanh(a);
    case Opcode::abs: return std::abs(a);
    case Opcode::floor: return std::floor(a);
    case Opcode::both:
    case Opcode::min: return std::isnan(b) || b < a ? b : a;
    case Opcode::either:
    case Opcode::max: return std::isnan(b) || a < b ? b : a;
    case Opcode::bounded: return std::isfinite(a) ? a : 0;
    case Opcode::denoised: return a < 0 && a > -b ? 0 : a;
    case Opcode::less: return truth(a < b);
    case Opcode::less_equal: return truth(a <= b);
    case Opcode::equal: return truth(a == b);
    case Opcode::negation: return 1 - a;
    case Opcode::select: return a > 0 ? b : c;
    default: return NAN;
  }
}

}  // namespace hemiola::detail
