#include "native/functions.hpp"

#include <hemiola/kernels/simd/pack_math.hpp>

#include <stdexcept>

#ifndef HEMIOLA_DEVICE_PASS

namespace hemiola::detail::native {
namespace {

template <class Real, Real (*Unary)(Real)>
void of_first(void* a, const void* /*b*/, int bytes) {
  auto* const x = static_cast<Real*>(a);
  for (std::size_t k = 0; k * sizeof(Real) < static_cast<std::size_t>(bytes); ++k) x[k] = Unary(x[k]);
}

template <class Real>
void power(void* a, const void* b, int bytes) {
  auto* const x = static_cast<Real*>(a);
  const auto* const p = static_cast<const Real*>(b);
  for (std::size_t k = 0; k * sizeof(Real) < static_cast<std::size_t>(bytes); ++k) x[k] = pow(x[k], p[k]);
}

template <class Real>
Function function_on(Opcode opcode) {
  switch (opcode) {
    case Opcode::power: return power<Real>;
    case Opcode::exp: return of_first<Real, exp>;
    case Opcode::expm1: return of_first<Real, expm1>;
    case Opcode::log: return of_first<Real, log>;
    case Opcode::log1p: return of_first<Real, log1p>;
    case Opcode::erf: return of_first<Real, erf>;
    case Opcode::erfc: return of_first<Real, erfc>;
    case Opcode::asin: return of_first<Real, asin>;
    case Opcode::acos: return of_first<Real, acos>;
    case Opcode::atan: return of_first<Real, atan>;
    case Opcode::sinh: return of_first<Real, sinh>;
    case Opcode::cosh: return of_first<Real, cosh>;
    case Opcode::tanh: return of_first<Real, tanh>;
    default: throw std::logic_error("hemiola: native code calls no function for this opcode");
  }
}

}  // namespace

Function function_of(Opcode opcode, bool is_single) {
  return is_single ? function_on<SinglePack>(opcode) : function_on<Pack>(opcode);
}

}  // namespace hemiola::detail::native

#endif
