#pragma once

// What the elementary functions of packs are made of, besides arithmetic. A number that records has the same, so those
// functions give the same bits in native code.

#include <hemiola/kernels/simd/block.hpp>
#include <hemiola/kernels/simd/pack.hpp>
#include <hemiola/kernels/simd/recording_hints.hpp>
#include <hemiola/kernels/simd/single.hpp>

namespace hemiola::detail {

template <class Real>
inline constexpr bool is_single_precision = epsilon_of<Real> > epsilon;

/// a b + c. Packs round it once where the processor can, whether or not the compiler may fuse products by itself.
template <class Real>
HEMIOLA_INLINE Real fused(const Real& a, const Real& b, const Real& c) {
  return a * b + c;
}

#ifdef HEMIOLA_STANDALONE
// A native kernel for a GPU fuses only these, so that all kernels of a case round alike.
HEMIOLA_INLINE double fused(double a, double b, double c) { return ::fma(a, b, c); }
HEMIOLA_INLINE Single fused(Single a, Single b, Single c) { return Single::of(::fmaf(a.value, b.value, c.value)); }
#endif

template <class Real, int... I>
HEMIOLA_INLINE Block<Real, I...> fused(const Block<Real, I...>& a, const Block<Real, I...>& b,
                                       const Block<Real, I...>& c) {
  return {fused(a.at[I], b.at[I], c.at[I])...};
}

#if defined(__FMA__) || defined(__aarch64__)
inline constexpr bool packs_are_fused = true;
#else
inline constexpr bool packs_are_fused = false;
#endif

#ifndef HEMIOLA_DEVICE_PASS

template <class E>
HEMIOLA_INLINE PackOf<E> fused(const PackOf<E>& a, const PackOf<E>& b, const PackOf<E>& c) {
  using Register = typename PackOf<E>::Register;
#ifdef __AVX512F__
  // NOLINTBEGIN(portability-simd-intrinsics): here, xsimd 8 would round twice.
  if constexpr (std::is_same_v<E, double>) {
    return PackOf<E>(Register(_mm512_fmadd_pd(a.values(), b.values(), c.values())));
  } else {
    return PackOf<E>(Register(_mm512_fmadd_ps(a.values(), b.values(), c.values())));
  }
  // NOLINTEND(portability-simd-intrinsics)
#else
  return PackOf<E>(Register(xsimd::fma(a.values(), b.values(), c.values())));
#endif
}

// These treat each lane as an unsigned integer.

template <class E>
HEMIOLA_INLINE PackOf<E> and_bits(PackOf<E> x, std::uint64_t word) {
  return PackOf<E>::from_bits(x.bits() & static_cast<typename BuiltIn<E>::Word>(word));
}
template <class E>
HEMIOLA_INLINE PackOf<E> add_bits(PackOf<E> x, std::uint64_t word) {
  return PackOf<E>::from_bits(x.bits() + static_cast<typename BuiltIn<E>::Word>(word));
}
template <class E>
HEMIOLA_INLINE PackOf<E> xor_bits(PackOf<E> x, typename PackOf<E>::Self y) {
  return PackOf<E>::from_bits(x.bits() ^ y.bits());
}
template <class E>
HEMIOLA_INLINE PackOf<E> shift_left(PackOf<E> x, unsigned places) {
  return PackOf<E>::from_bits(x.bits() << places);
}
template <class E>
HEMIOLA_INLINE PackOf<E> shift_right(PackOf<E> x, unsigned places) {
  return PackOf<E>::from_bits(x.bits() >> places);
}

/// Replaces the chosen lanes of `result` by a scalar function of x.
template <class E>
__attribute__((noinline, cold, const)) PackOf<E> patch_lanes(LaneMask<E> chosen, PackOf<E> x, PackOf<E> result,
                                                             double (*function)(double)) {
  for (int lane = 0; lane < lanes<PackOf<E>>; ++lane) {
    if (get_lane(chosen, lane)) set_lane(result, lane, function(get_lane(x, lane)));
  }
  return result;
}

/// The same where lanes are seldom chosen.
template <double (*Function)(double), class E>
HEMIOLA_INLINE PackOf<E> mend(LaneMask<E> chosen, PackOf<E> x, PackOf<E> result) {
  return any(chosen) ? patch_lanes(chosen, x, result, Function) : result;
}

#endif

/// The same, where some of the numbers may be constants, or single elements beside a Block.
template <class A, class B, class C>
HEMIOLA_INLINE auto multiply_add(const A& a, const B& b, const C& c) {
  using Real = decltype(a * b + c);
  return fused(Real(a), Real(b), Real(c));
}

/// c - a b
template <class A, class B, class C>
HEMIOLA_INLINE auto subtract_product(const C& c, const A& a, const B& b) {
  return multiply_add(-a, b, c);
}

}  // namespace hemiola::detail
