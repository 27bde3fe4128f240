#pragma once

// Two packs, or two such pairs, as one number. A small model's step is a chain of operations that each wait for the one
// before, and one pack's work fills another's waits. Code that walks a table also pays for the walk only once.
//
// The copies are written out for GCC. It would copy a whole pair in pieces of 16 bytes, and a load of a pack then
// stalls until those stores have reached the cache. That nearly doubles the time of a small stiff problem.

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

#ifdef HEMIOLA_DEVICE_PASS

using PackPair = double;
using PackQuad = double;

#else

template <class Half>
struct PairMask {
  MaskOf<Half> low;
  MaskOf<Half> high;

  PairMask() = default;
  HEMIOLA_INLINE explicit PairMask(bool value) : low(value), high(value) {}
  HEMIOLA_INLINE PairMask(MaskOf<Half> first, MaskOf<Half> second) : low(first), high(second) {}
#ifndef __clang__
  HEMIOLA_INLINE PairMask(const PairMask& other) : low(other.low), high(other.high) {}
  HEMIOLA_INLINE PairMask& operator=(const PairMask& other) {
    low = other.low;
    high = other.high;
    return *this;
  }
  ~PairMask() = default;
#endif

  friend HEMIOLA_INLINE PairMask operator&&(PairMask a, PairMask b) { return {a.low && b.low, a.high && b.high}; }
  friend HEMIOLA_INLINE PairMask operator||(PairMask a, PairMask b) { return {a.low || b.low, a.high || b.high}; }
  friend HEMIOLA_INLINE PairMask operator!(PairMask a) { return {!a.low, !a.high}; }
};

template <class Half>
struct PairOf {
  using Self = PairOf;  ///< As the type of an argument, it lets a plain number convert.
  using Mask = PairMask<Half>;

  Half low;
  Half high;

  PairOf() = default;
  HEMIOLA_INLINE PairOf(double value) : low(value), high(value) {}
  HEMIOLA_INLINE PairOf(Half first, Half second) : low(first), high(second) {}
#ifndef __clang__
  HEMIOLA_INLINE PairOf(const PairOf& other) : low(other.low), high(other.high) {}
  HEMIOLA_INLINE PairOf& operator=(const PairOf& other) {
    low = other.low;
    high = other.high;
    return *this;
  }
  ~PairOf() = default;
#endif

  friend HEMIOLA_INLINE PairOf operator+(const PairOf& a) { return {a.low, a.high}; }
  friend HEMIOLA_INLINE PairOf operator-(const PairOf& a) { return {-a.low, -a.high}; }
  friend HEMIOLA_INLINE PairOf operator+(const PairOf& a, const PairOf& b) { return {a.low + b.low, a.high + b.high}; }
  friend HEMIOLA_INLINE PairOf operator-(const PairOf& a, const PairOf& b) { return {a.low - b.low, a.high - b.high}; }
  friend HEMIOLA_INLINE PairOf operator*(const PairOf& a, const PairOf& b) { return {a.low * b.low, a.high * b.high}; }
  friend HEMIOLA_INLINE PairOf operator/(const PairOf& a, const PairOf& b) { return {a.low / b.low, a.high / b.high}; }
  HEMIOLA_INLINE PairOf& operator+=(const PairOf& b) { return *this = *this + b; }
  HEMIOLA_INLINE PairOf& operator-=(const PairOf& b) { return *this = *this - b; }
  HEMIOLA_INLINE PairOf& operator*=(const PairOf& b) { return *this = *this * b; }
  HEMIOLA_INLINE PairOf& operator/=(const PairOf& b) { return *this = *this / b; }

  friend HEMIOLA_INLINE Mask operator<(const PairOf& a, const PairOf& b) { return {a.low < b.low, a.high < b.high}; }
  friend HEMIOLA_INLINE Mask operator<=(const PairOf& a, const PairOf& b) { return {a.low <= b.low, a.high <= b.high}; }
  friend HEMIOLA_INLINE Mask operator>(const PairOf& a, const PairOf& b) { return b < a; }
  friend HEMIOLA_INLINE Mask operator>=(const PairOf& a, const PairOf& b) { return b <= a; }
  friend HEMIOLA_INLINE Mask operator==(const PairOf& a, const PairOf& b) { return {a.low == b.low, a.high == b.high}; }
  friend HEMIOLA_INLINE Mask operator!=(const PairOf& a, const PairOf& b) { return !(a == b); }

  friend HEMIOLA_INLINE PairOf min(const PairOf& a, const PairOf& b) {
    return {min(a.low, b.low), min(a.high, b.high)};
  }
  friend HEMIOLA_INLINE PairOf max(const PairOf& a, const PairOf& b) {
    return {max(a.low, b.low), max(a.high, b.high)};
  }
};

using PackPair = PairOf<Pack>;
using PackQuad = PairOf<PackPair>;

template <class H>
inline constexpr int lanes<PairOf<H> > = 2 * lanes<H>;

template <class Function, class H>
HEMIOLA_INLINE PairOf<H> each(const Function& function, const PairOf<H>& x) {
  return {each(function, x.low), each(function, x.high)};
}
template <class Function, class H>
HEMIOLA_INLINE PairOf<H> each(const Function& function, const PairOf<H>& x, const PairOf<H>& y) {
  return {each(function, x.low, y.low), each(function, x.high, y.high)};
}

template <class H>
HEMIOLA_INLINE bool any(PairMask<H> mask) {
  return any(mask.low || mask.high);
}
template <class H>
HEMIOLA_INLINE unsigned lane_bits(PairMask<H> mask) {
  return lane_bits(mask.low) | lane_bits(mask.high) << lanes<H>;
}
template <class H>
HEMIOLA_INLINE int count(PairMask<H> mask) {
  return __builtin_popcount(lane_bits(mask));
}

template <class H>
HEMIOLA_INLINE PairOf<H> where(PairMask<H> mask, const typename PairOf<H>::Self& yes,
                               const typename PairOf<H>::Self& no) {
  return {where(mask.low, yes.low, no.low), where(mask.high, yes.high, no.high)};
}

template <class H>
HEMIOLA_INLINE double least(PairMask<H> mask, const PairOf<H>& x) {
  const PairOf<H> chosen = where(mask, x, infinity);
  return least(mask.low || mask.high, min(chosen.low, chosen.high));
}

template <class H>
HEMIOLA_INLINE bool get_lane(PairMask<H> mask, int lane) {
  return (lane_bits(mask) >> lane & 1U) != 0;
}
template <class H>
HEMIOLA_INLINE double get_lane(const PairOf<H>& x, int lane) {
  return get_lane(lane < lanes<H> ? x.low : x.high, lane % lanes<H>);
}
template <class H>
HEMIOLA_INLINE void set_lane(PairMask<H>& mask, int lane, bool value) {
  set_lane(lane < lanes<H> ? mask.low : mask.high, lane % lanes<H>, value);
}
template <class H>
HEMIOLA_INLINE void set_lane(PairOf<H>& x, int lane, double value) {
  set_lane(lane < lanes<H> ? x.low : x.high, lane % lanes<H>, value);
}
template <class H>
HEMIOLA_INLINE void load_lanes(PairOf<H>& x, const double* from) {
  load_lanes(x.low, from);
  load_lanes(x.high, from + lanes<H>);
}
template <class H>
HEMIOLA_INLINE void store_lanes(const PairOf<H>& x, double* to) {
  store_lanes(x.low, to);
  store_lanes(x.high, to + lanes<H>);
}
template <class H>
HEMIOLA_INLINE double sum_of_lanes(const PairOf<H>& x) {
  return sum_of_lanes(x.low + x.high);
}

template <class H>
HEMIOLA_INLINE PairOf<H> fused(const PairOf<H>& a, const PairOf<H>& b, const PairOf<H>& c) {
  return {fused(a.low, b.low, c.low), fused(a.high, b.high, c.high)};
}
template <class H>
HEMIOLA_INLINE PairOf<H> abs(const PairOf<H>& x) {
  return {abs(x.low), abs(x.high)};
}
template <class H>
HEMIOLA_INLINE PairOf<H> floor(const PairOf<H>& x) {
  return {floor(x.low), floor(x.high)};
}
template <class H>
HEMIOLA_INLINE PairOf<H> sqrt(const PairOf<H>& x) {
  return {sqrt(x.low), sqrt(x.high)};
}
template <class H>
HEMIOLA_INLINE PairOf<H> strict_sqrt(const PairOf<H>& x) {
  return {strict_sqrt(x.low), strict_sqrt(x.high)};
}
template <class H>
HEMIOLA_INLINE PairOf<H> exp(const PairOf<H>& x) {
  return elementary::exponential(x);
}
template <class H>
HEMIOLA_INLINE PairOf<H> expm1(const PairOf<H>& x) {
  return elementary::exponential_less_one(x);
}
template <class H>
HEMIOLA_INLINE PairOf<H> log(const PairOf<H>& x) {
  return elementary::logarithm(x);
}
template <class H>
HEMIOLA_INLINE PairOf<H> sin(const PairOf<H>& x) {
  return elementary::sine<double, 0>(x);
}
template <class H>
HEMIOLA_INLINE PairOf<H> cos(const PairOf<H>& x) {
  return elementary::sine<double, 1>(x);
}
template <class H>
HEMIOLA_INLINE PairOf<H> pow(const PairOf<H>& x, double p) {
  return {pow(x.low, p), pow(x.high, p)};
}
template <class H>
PairOf<H> pow(const typename PairOf<H>::Self& x, const PairOf<H>& p) {
  return {pow(x.low, p.low), pow(x.high, p.high)};
}
template <class H>
PairOf<H> log1p(const PairOf<H>& x) {
  return {log1p(x.low), log1p(x.high)};
}
template <class H>
PairOf<H> erf(const PairOf<H>& x) {
  return {erf(x.low), erf(x.high)};
}
template <class H>
PairOf<H> erfc(const PairOf<H>& x) {
  return {erfc(x.low), erfc(x.high)};
}
template <class H>
PairOf<H> tan(const PairOf<H>& x) {
  return {tan(x.low), tan(x.high)};
}
template <class H>
PairOf<H> asin(const PairOf<H>& x) {
  return {asin(x.low), asin(x.high)};
}
template <class H>
PairOf<H> acos(const PairOf<H>& x) {
  return {acos(x.low), acos(x.high)};
}
template <class H>
PairOf<H> atan(const PairOf<H>& x) {
  return {atan(x.low), atan(x.high)};
}
template <class H>
PairOf<H> sinh(const PairOf<H>& x) {
  return {sinh(x.low), sinh(x.high)};
}
template <class H>
PairOf<H> cosh(const PairOf<H>& x) {
  return {cosh(x.low), cosh(x.high)};
}
template <class H>
PairOf<H> tanh(const PairOf<H>& x) {
  return {tanh(x.low), tanh(x.high)};
}

#endif

}  // namespace hemiola::detail
