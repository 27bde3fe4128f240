#pragma once

#include <hemiola/kernels/simd/scalar.hpp>

namespace hemiola::detail {

/// One member's number in single precision, as a GPU thread holds it. Beside a constant such as 0.5, a plain float
/// would become a double.
struct Single {
  float value;

  Single() = default;
  HEMIOLA_INLINE Single(double x) : value(static_cast<float>(x)) {}

  HEMIOLA_INLINE static Single of(float x) {
    Single single;
    single.value = x;
    return single;
  }

  friend HEMIOLA_INLINE Single operator+(Single a) { return a; }
  friend HEMIOLA_INLINE Single operator-(Single a) { return of(-a.value); }
  friend HEMIOLA_INLINE Single operator+(Single a, Single b) { return of(a.value + b.value); }
  friend HEMIOLA_INLINE Single operator-(Single a, Single b) { return of(a.value - b.value); }
  friend HEMIOLA_INLINE Single operator*(Single a, Single b) { return of(a.value * b.value); }
  friend HEMIOLA_INLINE Single operator/(Single a, Single b) { return of(a.value / b.value); }
  HEMIOLA_INLINE Single& operator+=(Single b) { return *this = *this + b; }
  HEMIOLA_INLINE Single& operator-=(Single b) { return *this = *this - b; }
  HEMIOLA_INLINE Single& operator*=(Single b) { return *this = *this * b; }
  HEMIOLA_INLINE Single& operator/=(Single b) { return *this = *this / b; }

  friend HEMIOLA_INLINE bool operator<(Single a, Single b) { return a.value < b.value; }
  friend HEMIOLA_INLINE bool operator<=(Single a, Single b) { return a.value <= b.value; }
  friend HEMIOLA_INLINE bool operator>(Single a, Single b) { return b < a; }
  friend HEMIOLA_INLINE bool operator>=(Single a, Single b) { return b <= a; }
  friend HEMIOLA_INLINE bool operator==(Single a, Single b) { return a.value == b.value; }
  friend HEMIOLA_INLINE bool operator!=(Single a, Single b) { return !(a == b); }
};

template <>
inline constexpr double epsilon_of<Single> = std::numeric_limits<float>::epsilon();

HEMIOLA_INLINE Single where(bool mask, Single yes, Single no) { return Single::of(mask ? yes.value : no.value); }
HEMIOLA_INLINE double get_lane(Single x, int /*lane*/) { return x.value; }
HEMIOLA_INLINE void set_lane(Single& x, int /*lane*/, double value) { x = value; }
HEMIOLA_INLINE Single min(Single a, Single b) { return where(b < a, b, a); }
HEMIOLA_INLINE Single max(Single a, Single b) { return where(a < b, b, a); }
HEMIOLA_INLINE Single abs(Single x) { return Single::of(abs(x.value)); }
HEMIOLA_INLINE Single floor(Single x) { return Single::of(floor(x.value)); }
HEMIOLA_INLINE Single sqrt(Single x) { return Single::of(sqrt(x.value)); }
HEMIOLA_INLINE Single exp(Single x) { return Single::of(exp(x.value)); }
HEMIOLA_INLINE Single log(Single x) { return Single::of(log(x.value)); }
HEMIOLA_INLINE Single expm1(Single x) { return Single::of(expm1(x.value)); }
HEMIOLA_INLINE Single log1p(Single x) { return Single::of(log1p(x.value)); }
HEMIOLA_INLINE Single erf(Single x) { return Single::of(erf(x.value)); }
HEMIOLA_INLINE Single erfc(Single x) { return Single::of(erfc(x.value)); }
HEMIOLA_INLINE Single sin(Single x) { return Single::of(sin(x.value)); }
HEMIOLA_INLINE Single cos(Single x) { return Single::of(cos(x.value)); }
HEMIOLA_INLINE Single tan(Single x) { return Single::of(tan(x.value)); }
HEMIOLA_INLINE Single asin(Single x) { return Single::of(asin(x.value)); }
HEMIOLA_INLINE Single acos(Single x) { return Single::of(acos(x.value)); }
HEMIOLA_INLINE Single atan(Single x) { return Single::of(atan(x.value)); }
HEMIOLA_INLINE Single sinh(Single x) { return Single::of(sinh(x.value)); }
HEMIOLA_INLINE Single cosh(Single x) { return Single::of(cosh(x.value)); }
HEMIOLA_INLINE Single tanh(Single x) { return Single::of(tanh(x.value)); }
HEMIOLA_INLINE Single pow(Single x, Single p) { return Single::of(pow(x.value, p.value)); }

}  // namespace hemiola::detail
