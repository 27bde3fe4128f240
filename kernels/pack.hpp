#pragma once

#include <hemiola/kernels/scalar.hpp>

#include <cstdint>

#ifdef HEMIOLA_DEVICE_PASS

namespace hemiola::detail {
/// Packs never reach a device, but its compiler instantiates the host's templates too.
using Pack = double;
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

/// AVX-512's byte instructions add nothing for doubles, and xsimd 8 cannot compile them without optimisation.
using Architecture =
    std::conditional_t<std::is_base_of_v<xsimd::avx512dq, xsimd::default_arch>, xsimd::avx512dq, xsimd::default_arch>;
using Register = xsimd::batch<double, Architecture>;

/// One truth value for each lane of a Pack. It does not convert to bool, so that `if (x < y)` cannot compile.
class Mask {
 public:
  using Bits = Register::batch_bool_type;

  Mask() = default;
  HEMIOLA_INLINE explicit Mask(bool value) : bits_(value) {}
  HEMIOLA_INLINE explicit Mask(Bits bits) : bits_(bits) {}
  HEMIOLA_INLINE Bits bits() const { return bits_; }

  friend HEMIOLA_INLINE Mask operator&&(Mask a, Mask b) { return Mask(a.bits_ & b.bits_); }
  friend HEMIOLA_INLINE Mask operator||(Mask a, Mask b) { return Mask(a.bits_ | b.bits_); }
  friend HEMIOLA_INLINE Mask operator!(Mask a) { return Mask(~a.bits_); }

 private:
  Bits bits_;
};

/// A SIMD register of doubles, one for each member in flight. No operation lets one lane affect another.
class Pack {
 public:
  using Words = std::uint64_t __attribute__((vector_size(sizeof(Register))));

  Pack() = default;
  HEMIOLA_INLINE Pack(double value) : Pack(Register(value)) {}
  HEMIOLA_INLINE explicit Pack(Register values) : values_(reinterpret_cast<Doubles>(values.data)) {}
  HEMIOLA_INLINE Register values() const { return reinterpret_cast<Register::register_type>(values_); }

  HEMIOLA_INLINE static Pack from_bits(Words bits) { return of(reinterpret_cast<Doubles>(bits)); }
  HEMIOLA_INLINE Words bits() const { return reinterpret_cast<Words>(values_); }

  friend HEMIOLA_INLINE Pack operator+(Pack a) { return a; }
  friend HEMIOLA_INLINE Pack operator-(Pack a) { return of(-a.values_); }
  friend HEMIOLA_INLINE Pack operator+(Pack a, Pack b) { return of(a.values_ + b.values_); }
  friend HEMIOLA_INLINE Pack operator-(Pack a, Pack b) { return of(a.values_ - b.values_); }
  friend HEMIOLA_INLINE Pack operator*(Pack a, Pack b) { return of(a.values_ * b.values_); }
  friend HEMIOLA_INLINE Pack operator/(Pack a, Pack b) { return of(a.values_ / b.values_); }
  HEMIOLA_INLINE Pack& operator+=(Pack b) { return *this = *this + b; }
  HEMIOLA_INLINE Pack& operator-=(Pack b) { return *this = *this - b; }
  HEMIOLA_INLINE Pack& operator*=(Pack b) { return *this = *this * b; }
  HEMIOLA_INLINE Pack& operator/=(Pack b) { return *this = *this / b; }

  friend HEMIOLA_INLINE Mask operator<(Pack a, Pack b) { return Mask(a.values() < b.values()); }
  friend HEMIOLA_INLINE Mask operator<=(Pack a, Pack b) { return Mask(a.values() <= b.values()); }
  friend HEMIOLA_INLINE Mask operator>(Pack a, Pack b) { return b < a; }
  friend HEMIOLA_INLINE Mask operator>=(Pack a, Pack b) { return b <= a; }
  friend HEMIOLA_INLINE Mask operator==(Pack a, Pack b) { return Mask(a.values() == b.values()); }
  friend HEMIOLA_INLINE Mask operator!=(Pack a, Pack b) { return !(a == b); }

 private:
  /// A store to a Register may alias anything, after which a compiler must load every index and pointer again.
  using Doubles = double __attribute__((vector_size(sizeof(Register))));

  HEMIOLA_INLINE static Pack of(Doubles values) {
    Pack pack;
    pack.values_ = values;
    return pack;
  }

  Doubles values_;
};

template <>
inline constexpr int lanes<Pack> = static_cast<int>(Register::size);

HEMIOLA_INLINE bool any(Mask mask) { return xsimd::any(mask.bits()); }

HEMIOLA_INLINE Pack where(Mask mask, Pack yes, Pack no) {
  return Pack(xsimd::select(mask.bits(), yes.values(), no.values()));
}

HEMIOLA_INLINE Mask only_lane(int lane) {
  double numbers[lanes<Pack>];
  for (int i = 0; i < lanes<Pack>; ++i) numbers[i] = i;
  return Pack(Register::load_unaligned(numbers)) == lane;
}

HEMIOLA_INLINE bool get_lane(Mask mask, int lane) { return any(mask && only_lane(lane)); }
HEMIOLA_INLINE int count(Mask mask) { return static_cast<int>(xsimd::hadd(where(mask, 1.0, 0.0).values())); }

/// The least value in the chosen lanes, of which there must be one.
HEMIOLA_INLINE double least(Mask mask, Pack x) {
  double values[lanes<Pack>];
  where(mask, x, infinity).values().store_unaligned(values);
  for (int half = lanes<Pack> / 2; half > 0; half /= 2) {
    for (int i = 0; i < half; ++i) values[i] = min(values[i], values[i + half]);
  }
  return values[0];
}

HEMIOLA_INLINE double get_lane(Pack x, int lane) { return x.values().get(lane); }
HEMIOLA_INLINE void set_lane(Pack& x, int lane, double value) { x = where(only_lane(lane), value, x); }
HEMIOLA_INLINE void set_lane(Mask& mask, int lane, bool value) {
  mask = value ? mask || only_lane(lane) : mask && !only_lane(lane);
}

}  // namespace hemiola::detail

#endif
