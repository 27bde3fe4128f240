#pragma once

// Two packs as one number, for code that walks a table: the expression machine, and the sums of a system. Each lane
// then pays half as much for the walk, and one pack's work fills the other's waits. A compiled model gains little from
// it, or runs out of registers.
//
// The copies are written out for GCC. It would copy a whole pair in pieces of 16 bytes, and a load of a pack then
// stalls until those stores have reached the cache. That nearly doubles the time of a small stiff problem.

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

#ifdef HEMIOLA_DEVICE_PASS

using PackPair = double;

#else

struct PackPairMask {
  Pack::Mask low;
  Pack::Mask high;

  PackPairMask() = default;
  HEMIOLA_INLINE explicit PackPairMask(bool value) : low(value), high(value) {}
  HEMIOLA_INLINE PackPairMask(Pack::Mask first, Pack::Mask second) : low(first), high(second) {}
#ifndef __clang__
  HEMIOLA_INLINE PackPairMask(const PackPairMask& other) : low(other.low), high(other.high) {}
  HEMIOLA_INLINE PackPairMask& operator=(const PackPairMask& other) {
    low = other.low;
    high = other.high;
    return *this;
  }
  ~PackPairMask() = default;
#endif

  friend HEMIOLA_INLINE PackPairMask operator&&(PackPairMask a, PackPairMask b) {
    return {a.low && b.low, a.high && b.high};
  }
  friend HEMIOLA_INLINE PackPairMask operator||(PackPairMask a, PackPairMask b) {
    return {a.low || b.low, a.high || b.high};
  }
  friend HEMIOLA_INLINE PackPairMask operator!(PackPairMask a) { return {!a.low, !a.high}; }
};

struct PackPair {
  using Mask = PackPairMask;

  Pack low;
  Pack high;

  PackPair() = default;
  HEMIOLA_INLINE PackPair(double value) : low(value), high(value) {}
  HEMIOLA_INLINE PackPair(Pack first, Pack second) : low(first), high(second) {}
#ifndef __clang__
  HEMIOLA_INLINE PackPair(const PackPair& other) : low(other.low), high(other.high) {}
  HEMIOLA_INLINE PackPair& operator=(const PackPair& other) {
    low = other.low;
    high = other.high;
    return *this;
  }
  ~PackPair() = default;
#endif

  friend HEMIOLA_INLINE PackPair operator+(const PackPair& a) { return {a.low, a.high}; }
  friend HEMIOLA_INLINE PackPair operator-(const PackPair& a) { return {-a.low, -a.high}; }
  friend HEMIOLA_INLINE PackPair operator+(const PackPair& a, const PackPair& b) {
    return {a.low + b.low, a.high + b.high};
  }
  friend HEMIOLA_INLINE PackPair operator-(const PackPair& a, const PackPair& b) {
    return {a.low - b.low, a.high - b.high};
  }
  friend HEMIOLA_INLINE PackPair operator*(const PackPair& a, const PackPair& b) {
    return {a.low * b.low, a.high * b.high};
  }
  friend HEMIOLA_INLINE PackPair operator/(const PackPair& a, const PackPair& b) {
    return {a.low / b.low, a.high / b.high};
  }
  HEMIOLA_INLINE PackPair& operator+=(const PackPair& b) { return *this = *this + b; }
  HEMIOLA_INLINE PackPair& operator-=(const PackPair& b) { return *this = *this - b; }
  HEMIOLA_INLINE PackPair& operator*=(const PackPair& b) { return *this = *this * b; }
  HEMIOLA_INLINE PackPair& operator/=(const PackPair& b) { return *this = *this / b; }

  friend HEMIOLA_INLINE Mask operator<(const PackPair& a, const PackPair& b) {
    return {a.low < b.low, a.high < b.high};
  }
  friend HEMIOLA_INLINE Mask operator<=(const PackPair& a, const PackPair& b) {
    return {a.low <= b.low, a.high <= b.high};
  }
  friend HEMIOLA_INLINE Mask operator>(const PackPair& a, const PackPair& b) { return b < a; }
  friend HEMIOLA_INLINE Mask operator>=(const PackPair& a, const PackPair& b) { return b <= a; }
  friend HEMIOLA_INLINE Mask operator==(const PackPair& a, const PackPair& b) {
    return {a.low == b.low, a.high == b.high};
  }
  friend HEMIOLA_INLINE Mask operator!=(const PackPair& a, const PackPair& b) { return !(a == b); }
};

template <>
inline constexpr int lanes<PackPair> = 2 * lanes<Pack>;

template <class Function>
HEMIOLA_INLINE PackPair each(const Function& function, const PackPair& x) {
  return {function(x.low), function(x.high)};
}
template <class Function>
HEMIOLA_INLINE PackPair each(const Function& function, const PackPair& x, const PackPair& y) {
  return {function(x.low, y.low), function(x.high, y.high)};
}

HEMIOLA_INLINE bool any(PackPairMask mask) { return any(mask.low || mask.high); }
HEMIOLA_INLINE bool exceeds_first_pack(PackPairMask mask) { return any(mask.high); }
HEMIOLA_INLINE int count(PackPairMask mask) { return count(mask.low) + count(mask.high); }

HEMIOLA_INLINE PackPair where(PackPairMask mask, const PackPair& yes, const PackPair& no) {
  return {where(mask.low, yes.low, no.low), where(mask.high, yes.high, no.high)};
}

HEMIOLA_INLINE double least(PackPairMask mask, const PackPair& x) {
  const PackPair chosen = where(mask, x, infinity);
  return least(mask.low || mask.high, min(chosen.low, chosen.high));
}

HEMIOLA_INLINE bool get_lane(PackPairMask mask, int lane) {
  return ((lane_bits(mask.low) | lane_bits(mask.high) << lanes<Pack>) >> lane & 1U) != 0;
}
HEMIOLA_INLINE double get_lane(const PackPair& x, int lane) {
  return get_lane(lane < lanes<Pack> ? x.low : x.high, lane % lanes<Pack>);
}
HEMIOLA_INLINE void set_lane(PackPairMask& mask, int lane, bool value) {
  set_lane(lane < lanes<Pack> ? mask.low : mask.high, lane % lanes<Pack>, value);
}
HEMIOLA_INLINE void set_lane(PackPair& x, int lane, double value) {
  set_lane(lane < lanes<Pack> ? x.low : x.high, lane % lanes<Pack>, value);
}
HEMIOLA_INLINE void load_lanes(PackPair& x, const double* from) {
  load_lanes(x.low, from);
  load_lanes(x.high, from + lanes<Pack>);
}
HEMIOLA_INLINE void store_lanes(const PackPair& x, double* to) {
  store_lanes(x.low, to);
  store_lanes(x.high, to + lanes<Pack>);
}
HEMIOLA_INLINE double sum_of_lanes(const PackPair& x) { return sum_of_lanes(x.low + x.high); }

HEMIOLA_INLINE PackPair fused(const PackPair& a, const PackPair& b, const PackPair& c) {
  return {fused(a.low, b.low, c.low), fused(a.high, b.high, c.high)};
}
HEMIOLA_INLINE PackPair min(const PackPair& a, const PackPair& b) { return {min(a.low, b.low), min(a.high, b.high)}; }
HEMIOLA_INLINE PackPair max(const PackPair& a, const PackPair& b) { return {max(a.low, b.low), max(a.high, b.high)}; }
HEMIOLA_INLINE PackPair abs(const PackPair& x) { return {abs(x.low), abs(x.high)}; }
HEMIOLA_INLINE PackPair floor(const PackPair& x) { return {floor(x.low), floor(x.high)}; }
HEMIOLA_INLINE PackPair sqrt(const PackPair& x) { return {sqrt(x.low), sqrt(x.high)}; }
HEMIOLA_INLINE PackPair strict_sqrt(const PackPair& x) { return {strict_sqrt(x.low), strict_sqrt(x.high)}; }
HEMIOLA_INLINE PackPair exp(const PackPair& x) { return elementary::exponential(x); }
HEMIOLA_INLINE PackPair expm1(const PackPair& x) { return elementary::exponential_less_one(x); }
HEMIOLA_INLINE PackPair log(const PackPair& x) { return elementary::logarithm(x); }
HEMIOLA_INLINE PackPair sin(const PackPair& x) { return elementary::sine<double, 0>(x); }
HEMIOLA_INLINE PackPair cos(const PackPair& x) { return elementary::sine<double, 1>(x); }
HEMIOLA_INLINE PackPair pow(const PackPair& x, double p) { return {pow(x.low, p), pow(x.high, p)}; }
inline PackPair pow(const PackPair& x, const PackPair& p) { return {pow(x.low, p.low), pow(x.high, p.high)}; }
inline PackPair log1p(const PackPair& x) { return {log1p(x.low), log1p(x.high)}; }
inline PackPair erf(const PackPair& x) { return {erf(x.low), erf(x.high)}; }
inline PackPair erfc(const PackPair& x) { return {erfc(x.low), erfc(x.high)}; }
inline PackPair tan(const PackPair& x) { return {tan(x.low), tan(x.high)}; }
inline PackPair asin(const PackPair& x) { return {asin(x.low), asin(x.high)}; }
inline PackPair acos(const PackPair& x) { return {acos(x.low), acos(x.high)}; }
inline PackPair atan(const PackPair& x) { return {atan(x.low), atan(x.high)}; }
inline PackPair sinh(const PackPair& x) { return {sinh(x.low), sinh(x.high)}; }
inline PackPair cosh(const PackPair& x) { return {cosh(x.low), cosh(x.high)}; }
inline PackPair tanh(const PackPair& x) { return {tanh(x.low), tanh(x.high)}; }

#endif

}  // namespace hemiola::detail
