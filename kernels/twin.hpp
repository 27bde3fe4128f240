#pragma once

// Two packs as one number, for code that walks a table: the expression machine, and the sums of a system. Each lane
// then pays half as much for the walk, and one pack's work fills the other's waits. A compiled model gains little from
// it, or runs out of registers.

#include <hemiola/kernels/pack_math.hpp>

namespace hemiola::detail {

#ifdef HEMIOLA_DEVICE_PASS

using Twin = double;

#else

struct TwinMask {
  Pack::Mask low;
  Pack::Mask high;

  TwinMask() = default;
  HEMIOLA_INLINE explicit TwinMask(bool value) : low(value), high(value) {}
  HEMIOLA_INLINE TwinMask(Pack::Mask first, Pack::Mask second) : low(first), high(second) {}

  friend HEMIOLA_INLINE TwinMask operator&&(TwinMask a, TwinMask b) { return {a.low && b.low, a.high && b.high}; }
  friend HEMIOLA_INLINE TwinMask operator||(TwinMask a, TwinMask b) { return {a.low || b.low, a.high || b.high}; }
  friend HEMIOLA_INLINE TwinMask operator!(TwinMask a) { return {!a.low, !a.high}; }
};

struct Twin {
  using Mask = TwinMask;

  Pack low;
  Pack high;

  Twin() = default;
  HEMIOLA_INLINE Twin(double value) : low(value), high(value) {}
  HEMIOLA_INLINE Twin(Pack first, Pack second) : low(first), high(second) {}

  friend HEMIOLA_INLINE Twin operator+(const Twin& a) { return {a.low, a.high}; }
  friend HEMIOLA_INLINE Twin operator-(const Twin& a) { return {-a.low, -a.high}; }
  friend HEMIOLA_INLINE Twin operator+(const Twin& a, const Twin& b) { return {a.low + b.low, a.high + b.high}; }
  friend HEMIOLA_INLINE Twin operator-(const Twin& a, const Twin& b) { return {a.low - b.low, a.high - b.high}; }
  friend HEMIOLA_INLINE Twin operator*(const Twin& a, const Twin& b) { return {a.low * b.low, a.high * b.high}; }
  friend HEMIOLA_INLINE Twin operator/(const Twin& a, const Twin& b) { return {a.low / b.low, a.high / b.high}; }
  HEMIOLA_INLINE Twin& operator+=(const Twin& b) { return *this = *this + b; }
  HEMIOLA_INLINE Twin& operator-=(const Twin& b) { return *this = *this - b; }
  HEMIOLA_INLINE Twin& operator*=(const Twin& b) { return *this = *this * b; }
  HEMIOLA_INLINE Twin& operator/=(const Twin& b) { return *this = *this / b; }

  friend HEMIOLA_INLINE Mask operator<(const Twin& a, const Twin& b) { return {a.low < b.low, a.high < b.high}; }
  friend HEMIOLA_INLINE Mask operator<=(const Twin& a, const Twin& b) { return {a.low <= b.low, a.high <= b.high}; }
  friend HEMIOLA_INLINE Mask operator>(const Twin& a, const Twin& b) { return b < a; }
  friend HEMIOLA_INLINE Mask operator>=(const Twin& a, const Twin& b) { return b <= a; }
  friend HEMIOLA_INLINE Mask operator==(const Twin& a, const Twin& b) { return {a.low == b.low, a.high == b.high}; }
  friend HEMIOLA_INLINE Mask operator!=(const Twin& a, const Twin& b) { return !(a == b); }
};

template <>
inline constexpr int lanes<Twin> = 2 * lanes<Pack>;

template <class Function>
HEMIOLA_INLINE Twin each(const Function& function, const Twin& x) {
  return {function(x.low), function(x.high)};
}
template <class Function>
HEMIOLA_INLINE Twin each(const Function& function, const Twin& x, const Twin& y) {
  return {function(x.low, y.low), function(x.high, y.high)};
}

HEMIOLA_INLINE bool any(TwinMask mask) { return any(mask.low || mask.high); }
HEMIOLA_INLINE int count(TwinMask mask) { return count(mask.low) + count(mask.high); }

HEMIOLA_INLINE Twin where(TwinMask mask, const Twin& yes, const Twin& no) {
  return {where(mask.low, yes.low, no.low), where(mask.high, yes.high, no.high)};
}

HEMIOLA_INLINE double least(TwinMask mask, const Twin& x) {
  const Twin chosen = where(mask, x, infinity);
  return least(mask.low || mask.high, min(chosen.low, chosen.high));
}

HEMIOLA_INLINE bool get_lane(TwinMask mask, int lane) {
  return get_lane(lane < lanes<Pack> ? mask.low : mask.high, lane % lanes<Pack>);
}
HEMIOLA_INLINE double get_lane(const Twin& x, int lane) {
  return get_lane(lane < lanes<Pack> ? x.low : x.high, lane % lanes<Pack>);
}
HEMIOLA_INLINE void set_lane(TwinMask& mask, int lane, bool value) {
  set_lane(lane < lanes<Pack> ? mask.low : mask.high, lane % lanes<Pack>, value);
}
HEMIOLA_INLINE void set_lane(Twin& x, int lane, double value) {
  set_lane(lane < lanes<Pack> ? x.low : x.high, lane % lanes<Pack>, value);
}
HEMIOLA_INLINE void load_lanes(Twin& x, const double* from) {
  load_lanes(x.low, from);
  load_lanes(x.high, from + lanes<Pack>);
}
HEMIOLA_INLINE void store_lanes(const Twin& x, double* to) {
  store_lanes(x.low, to);
  store_lanes(x.high, to + lanes<Pack>);
}
HEMIOLA_INLINE double sum_of_lanes(const Twin& x) { return sum_of_lanes(x.low + x.high); }

HEMIOLA_INLINE Twin min(const Twin& a, const Twin& b) { return {min(a.low, b.low), min(a.high, b.high)}; }
HEMIOLA_INLINE Twin max(const Twin& a, const Twin& b) { return {max(a.low, b.low), max(a.high, b.high)}; }
HEMIOLA_INLINE Twin abs(const Twin& x) { return {abs(x.low), abs(x.high)}; }
HEMIOLA_INLINE Twin floor(const Twin& x) { return {floor(x.low), floor(x.high)}; }
HEMIOLA_INLINE Twin sqrt(const Twin& x) { return {sqrt(x.low), sqrt(x.high)}; }
HEMIOLA_INLINE Twin exp(const Twin& x) { return elementary::exponential(x); }
HEMIOLA_INLINE Twin log(const Twin& x) { return elementary::logarithm(x); }
HEMIOLA_INLINE Twin sin(const Twin& x) { return elementary::sine<double, 0>(x); }
HEMIOLA_INLINE Twin cos(const Twin& x) { return elementary::sine<double, 1>(x); }
HEMIOLA_INLINE Twin pow(const Twin& x, double p) { return {pow(x.low, p), pow(x.high, p)}; }
inline Twin pow(const Twin& x, const Twin& p) { return {pow(x.low, p.low), pow(x.high, p.high)}; }
inline Twin tan(const Twin& x) { return {tan(x.low), tan(x.high)}; }
inline Twin asin(const Twin& x) { return {asin(x.low), asin(x.high)}; }
inline Twin acos(const Twin& x) { return {acos(x.low), acos(x.high)}; }
inline Twin atan(const Twin& x) { return {atan(x.low), atan(x.high)}; }
inline Twin sinh(const Twin& x) { return {sinh(x.low), sinh(x.high)}; }
inline Twin cosh(const Twin& x) { return {cosh(x.low), cosh(x.high)}; }
inline Twin tanh(const Twin& x) { return {tanh(x.low), tanh(x.high)}; }

#endif

}  // namespace hemiola::detail
