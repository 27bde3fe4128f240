#pragma once

// The functions for which NVIDIA's GPUs have one instruction, of six digits. Those take a subnormal number for 0. The
// emulator is as coarse as they are.

#include <hemiola/kernels/platform/standalone.hpp>

namespace hemiola::detail::approximate {

#ifdef __CUDA_ARCH__

// NOLINTNEXTLINE(bugprone-macro-parentheses): an instruction cannot stand in them.
#define HEMIOLA_INSTRUCTION(Number, name, instruction, kind) \
  HEMIOLA_INLINE Number name(Number x) {                     \
    asm(instruction " %0, %0;" : kind(x));                   \
    return x;                                                \
  }

HEMIOLA_INSTRUCTION(float, log2, "lg2.approx.ftz.f32", "+f")
HEMIOLA_INSTRUCTION(float, exp2, "ex2.approx.ftz.f32", "+f")
HEMIOLA_INSTRUCTION(float, sqrt, "sqrt.approx.ftz.f32", "+f")
HEMIOLA_INSTRUCTION(float, inverse, "rcp.approx.ftz.f32", "+f")
HEMIOLA_INSTRUCTION(double, inverse, "rcp.approx.ftz.f64", "+d")
HEMIOLA_INSTRUCTION(double, inverse_sqrt, "rsqrt.approx.ftz.f64", "+d")
#undef HEMIOLA_INSTRUCTION

/// The upper halves of two doubles are in the order of those, even if they are read as floats.
HEMIOLA_INLINE double larger_size(double a, double b) {
  const float larger = fmaxf(fabsf(__int_as_float(__double2hiint(a))), fabsf(__int_as_float(__double2hiint(b))));
  return __hiloint2double(__float_as_int(larger), __double2loint(a));
}

#else

HEMIOLA_INLINE double upper_half(double x) {
#ifndef HEMIOLA_REAL_GPU
  x = __builtin_bit_cast(double, __builtin_bit_cast(std::uint64_t, x) >> 32U << 32U);
#endif
  return x;
}

HEMIOLA_INLINE float log2(float x) { return ::log2f(x); }
HEMIOLA_INLINE float exp2(float x) { return ::exp2f(x); }
HEMIOLA_INLINE float sqrt(float x) { return ::sqrtf(x); }
HEMIOLA_INLINE float inverse(float x) { return 1 / x; }
HEMIOLA_INLINE double inverse(double x) { return upper_half(1 / upper_half(x)); }
HEMIOLA_INLINE double inverse_sqrt(double x) { return upper_half(1 / ::sqrt(upper_half(x))); }
HEMIOLA_INLINE double larger_size(double a, double b) { return upper_half(::fmax(::fabs(a), ::fabs(b))); }

#endif

}  // namespace hemiola::detail::approximate
