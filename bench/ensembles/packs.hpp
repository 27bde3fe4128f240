#pragma once

// The numbers of the generated loops: a double, or some vector registers that work in step.

#include <cmath>
#include <cstdint>
#include <cstring>

#if defined(__AVX__)
#include <immintrin.h>
#endif

namespace peer {

#if defined(__AVX512F__)
inline constexpr int width = 8;
#elif defined(__AVX__)
inline constexpr int width = 4;
#else
inline constexpr int width = 2;
#endif

using Vector = double __attribute__((vector_size(8 * width)));
using Bits = std::uint64_t __attribute__((vector_size(8 * width)));

/// A bit for each lane in which a >= b.
inline unsigned lanes_at_least(Vector a, Vector b) {
#if defined(__AVX512F__)
  return _mm512_cmp_pd_mask(a, b, _CMP_GE_OQ);
#elif defined(__AVX__)
  return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_GE_OQ));
#else
  return (a[0] >= b[0]) | (a[1] >= b[1]) << 1;
#endif
}

/// x^(-1/degree) to within 4%, by taking the bits of a number for its logarithm. It is tiny for a NaN.
template <int degree, class Real, class Integer>
Real rough_inverse_root(Real x, Integer bits) {
  constexpr std::uint64_t one = 0x3fef4000'00000000;  // A little less, which centres the error.
  std::memcpy(&bits, &x, sizeof x);
  bits = one + one / degree - (bits >> 32) * ((std::uint64_t{1} << 32) / degree);
  std::memcpy(&x, &bits, sizeof x);
  return x;
}

/// Several registers hide each other's latencies.
template <int count>
struct Packs {
  Vector part[count];

  Packs() = default;
  [[gnu::always_inline]] Packs(double x) {
    for (Vector& one : part) one = x - Vector{};
  }

  template <class Operation, class... Operands>
  [[gnu::always_inline]] static Packs map(Operation operation, const Operands&... operands) {
    Packs result;
#pragma GCC unroll 4
    for (int p = 0; p < count; ++p) result.part[p] = operation(operands.part[p]...);
    return result;
  }

  [[gnu::always_inline]] friend Packs operator+(Packs a, Packs b) {
    return map([](Vector x, Vector y) { return x + y; }, a, b);
  }
  [[gnu::always_inline]] friend Packs operator-(Packs a, Packs b) {
    return map([](Vector x, Vector y) { return x - y; }, a, b);
  }
  [[gnu::always_inline]] friend Packs operator*(Packs a, Packs b) {
    return map([](Vector x, Vector y) { return x * y; }, a, b);
  }
  [[gnu::always_inline]] friend Packs operator/(Packs a, Packs b) {
    return map([](Vector x, Vector y) { return x / y; }, a, b);
  }
  [[gnu::always_inline]] friend Packs operator-(Packs a) {
    return map([](Vector x) { return -x; }, a);
  }
  [[gnu::always_inline]] friend Packs magnitude(Packs a) {
    return map([](Vector x) { return Vector(Bits(x) & (~std::uint64_t{0} >> 1)); }, a);
  }
  [[gnu::always_inline]] friend Packs if_less(Packs a, Packs b, Packs then, Packs otherwise) {
    return map([](Vector x, Vector y, Vector u, Vector v) { return x < y ? u : v; }, a, b, then, otherwise);
  }

  double get(int lane) const { return part[lane / width][lane % width]; }
  void set(int lane, double x) { part[lane / width][lane % width] = x; }
};

inline double magnitude(double x) { return std::abs(x); }

inline double if_less(double a, double b, double then, double otherwise) { return a < b ? then : otherwise; }

template <int degree>
double rough_inverse_root(double x) {
  return rough_inverse_root<degree>(x, std::uint64_t{});
}

template <int degree, int count>
[[gnu::always_inline]] inline Packs<count> rough_inverse_root(Packs<count> a) {
  return Packs<count>::map([](Vector x) { return rough_inverse_root<degree>(x, Bits{}); }, a);
}

template <int count>
unsigned lanes_at_least(const Packs<count>& a, const Packs<count>& b) {
  unsigned lanes = 0;
  for (int p = 0; p < count; ++p) lanes |= lanes_at_least(a.part[p], b.part[p]) << (p * width);
  return lanes;
}

}  // namespace peer
