#pragma once

#include <hemiola/kernels/simd/scalar.hpp>

#include <cstdint>

#ifdef HEMIOLA_DEVICE_PASS

namespace hemiola::detail {
/// Packs never reach a device, but its compiler instantiates the host's templates too.
using Pack = double;
using SinglePack = double;
}  // namespace hemiola::detail

#else

// GCC 12 takes the deliberately undefined operands in its own AVX-512 header for mistakes (its bug 105593).
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop
#else
#include <xsimd/xsimd.hpp>
#endif

namespace hemiola::detail {

/// AVX-512's byte instructions add nothing here, and xsimd 8 cannot compile them without optimisation.
using Architecture =
    std::conditional_t<std::is_base_of_v<xsimd::avx512dq, xsimd::default_arch>, xsimd::avx512dq, xsimd::default_arch>;

template <class Element>
using RegisterOf = xsimd::batch<Element, Architecture>;

/// The compiler's own vectors. A store to a Register may alias anything, after which a compiler must load every index
/// and pointer again.
template <class Element>
struct BuiltIn;
template <>
struct BuiltIn<double> {
  using Numbers = double __attribute__((vector_size(sizeof(RegisterOf<double>))));
  using Word = std::uint64_t;
  using Words = Word __attribute__((vector_size(sizeof(Numbers))));
};
template <>
struct BuiltIn<float> {
  using Numbers = float __attribute__((vector_size(sizeof(RegisterOf<double>))));
  using Word = std::uint32_t;
  using Words = Word __attribute__((vector_size(sizeof(Numbers))));
};

/// One truth value for each lane of a pack. It does not convert to bool, so that `if (x < y)` cannot compile.
template <class Element>
class LaneMask {
 public:
  using Bits = typename RegisterOf<Element>::batch_bool_type;

  LaneMask() = default;
  HEMIOLA_INLINE explicit LaneMask(bool value) : bits_(value) {}
  HEMIOLA_INLINE explicit LaneMask(Bits bits) : bits_(bits) {}
  HEMIOLA_INLINE Bits bits() const { return bits_; }

  friend HEMIOLA_INLINE LaneMask operator&&(LaneMask a, LaneMask b) { return LaneMask(a.bits_ & b.bits_); }
  friend HEMIOLA_INLINE LaneMask operator||(LaneMask a, LaneMask b) { return LaneMask(a.bits_ | b.bits_); }
  friend HEMIOLA_INLINE LaneMask operator!(LaneMask a) { return LaneMask(~a.bits_); }

 private:
  alignas(int) alignas(Bits) Bits bits_;  ///< A mask that records must fit into its place.
};

/// A SIMD register, with a number for each member in flight. No operation lets one lane affect another.
template <class Element>
class PackOf {
 public:
  using Self = PackOf;  ///< As the type of an argument, it lets a plain number convert.
  using Mask = LaneMask<Element>;
  using Register = RegisterOf<Element>;
  using Bare = typename BuiltIn<Element>::Numbers;
  using Words = typename BuiltIn<Element>::Words;

  PackOf() = default;
  HEMIOLA_INLINE PackOf(double value) : PackOf(Register(static_cast<Element>(value))) {}
  HEMIOLA_INLINE explicit PackOf(Register values) : values_(reinterpret_cast<Bare>(values.data)) {}
  HEMIOLA_INLINE Register values() const { return reinterpret_cast<typename Register::register_type>(values_); }

  HEMIOLA_INLINE static PackOf from_bits(Words bits) { return of(reinterpret_cast<Bare>(bits)); }
  HEMIOLA_INLINE Words bits() const { return reinterpret_cast<Words>(values_); }

  friend HEMIOLA_INLINE PackOf operator+(PackOf a) { return a; }
  friend HEMIOLA_INLINE PackOf operator-(PackOf a) { return of(-a.values_); }
  friend HEMIOLA_INLINE PackOf operator+(PackOf a, PackOf b) { return of(a.values_ + b.values_); }
  friend HEMIOLA_INLINE PackOf operator-(PackOf a, PackOf b) { return of(a.values_ - b.values_); }
  friend HEMIOLA_INLINE PackOf operator*(PackOf a, PackOf b) { return of(a.values_ * b.values_); }
  friend HEMIOLA_INLINE PackOf operator/(PackOf a, PackOf b) { return of(a.values_ / b.values_); }
  HEMIOLA_INLINE PackOf& operator+=(PackOf b) { return *this = *this + b; }
  HEMIOLA_INLINE PackOf& operator-=(PackOf b) { return *this = *this - b; }
  HEMIOLA_INLINE PackOf& operator*=(PackOf b) { return *this = *this * b; }
  HEMIOLA_INLINE PackOf& operator/=(PackOf b) { return *this = *this / b; }

  friend HEMIOLA_INLINE Mask operator<(PackOf a, PackOf b) { return Mask(a.values() < b.values()); }
  friend HEMIOLA_INLINE Mask operator<=(PackOf a, PackOf b) { return Mask(a.values() <= b.values()); }
  friend HEMIOLA_INLINE Mask operator>(PackOf a, PackOf b) { return b < a; }
  friend HEMIOLA_INLINE Mask operator>=(PackOf a, PackOf b) { return b <= a; }
  friend HEMIOLA_INLINE Mask operator==(PackOf a, PackOf b) { return Mask(a.values() == b.values()); }
  friend HEMIOLA_INLINE Mask operator!=(PackOf a, PackOf b) { return !(a == b); }

 private:
  HEMIOLA_INLINE static PackOf of(Bare values) {
    PackOf pack;
    pack.values_ = values;
    return pack;
  }

  Bare values_;
};

using Pack = PackOf<double>;
using SinglePack = PackOf<float>;

template <class E>
inline constexpr int lanes<PackOf<E> > = static_cast<int>(RegisterOf<E>::size);

template <class E>
inline constexpr double epsilon_of<PackOf<E> > = std::numeric_limits<E>::epsilon();

template <class E>
HEMIOLA_INLINE bool any(LaneMask<E> mask) {
  return xsimd::any(mask.bits());
}

template <class E>
HEMIOLA_INLINE PackOf<E> where(LaneMask<E> mask, typename PackOf<E>::Self yes, typename PackOf<E>::Self no) {
  return PackOf<E>(xsimd::select(mask.bits(), yes.values(), no.values()));
}

template <class E>
HEMIOLA_INLINE LaneMask<E> only_lane(int lane) {
  E numbers[lanes<PackOf<E> >];
  for (int i = 0; i < lanes<PackOf<E> >; ++i) numbers[i] = static_cast<E>(i);
  return PackOf<E>(RegisterOf<E>::load_unaligned(numbers)) == lane;
}

/// A bit for each lane.
template <class E>
HEMIOLA_INLINE unsigned lane_bits(LaneMask<E> mask) {
  // NOLINTBEGIN(portability-simd-intrinsics): xsimd 8 has no such function.
#if defined(__AVX512F__)
  return mask.bits().data;
#elif defined(__AVX__)
  if constexpr (std::is_same_v<E, double>) {
    return _mm256_movemask_pd(mask.bits());
  } else {
    return _mm256_movemask_ps(mask.bits());
  }
#else
  unsigned bits = 0;
  for (int lane = 0; lane < lanes<PackOf<E> >; ++lane) bits |= any(mask && only_lane<E>(lane)) ? 1U << lane : 0U;
  return bits;
#endif
  // NOLINTEND(portability-simd-intrinsics)
}

template <class E>
HEMIOLA_INLINE bool get_lane(LaneMask<E> mask, int lane) {
  return (lane_bits(mask) >> lane & 1U) != 0;
}

template <class E>
HEMIOLA_INLINE int count(LaneMask<E> mask) {
  return __builtin_popcount(lane_bits(mask));
}

template <class E>
HEMIOLA_INLINE double get_lane(PackOf<E> x, int lane) {
  return x.values().get(lane);
}

template <class E>
HEMIOLA_INLINE void set_lane(PackOf<E>& x, int lane, double value) {
  x = where(only_lane<E>(lane), value, x);
}

template <class E>
HEMIOLA_INLINE void set_lane(LaneMask<E>& mask, int lane, bool value) {
  mask = value ? mask || only_lane<E>(lane) : mask && !only_lane<E>(lane);
}

HEMIOLA_INLINE void load_lanes(Pack& x, const double* from) { x = Pack(Pack::Register::load_unaligned(from)); }
HEMIOLA_INLINE void store_lanes(Pack x, double* to) { x.values().store_unaligned(to); }
HEMIOLA_INLINE double sum_of_lanes(Pack x) {
#if XSIMD_VERSION_MAJOR >= 9
  return xsimd::reduce_add(x.values());
#else
  return xsimd::hadd(x.values());
#endif
}

/// The least value in the chosen lanes, of which there must be one.
HEMIOLA_INLINE double least(Pack::Mask mask, Pack x) {
  double values[lanes<Pack>];
  store_lanes(where(mask, x, infinity), values);
  for (int half = lanes<Pack> / 2; half > 0; half /= 2) {
    for (int i = 0; i < half; ++i) values[i] = min(values[i], values[i + half]);
  }
  return values[0];
}

}  // namespace hemiola::detail

#endif
