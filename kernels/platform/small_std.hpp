#pragma once

// As much of the standard library as the kernels use, for NVRTC and hipRTC, which have none.

#ifndef HUGE_VAL
#define HUGE_VAL __builtin_bit_cast(double, 0x7FF0000000000000UL)
#endif
#ifndef NAN
#define NAN __builtin_bit_cast(float, 0x7FC00000U)
#endif
#define INT64_MAX 0x7FFFFFFFFFFFFFFFL

#ifdef __HIPCC_RTC__
/// Not every hipRTC has a placement new. A template cannot clash with that of one that has.
template <class T>
__device__ void* operator new(unsigned long /*bytes*/, T* place) {
  return place;
}
#endif

namespace hemiola::std {

using int32_t = int;
using int64_t = long;
using uint64_t = unsigned long;
using size_t = unsigned long;
using ptrdiff_t = long;

using ::abs, ::acos, ::asin, ::atan, ::cos, ::cosh, ::erf, ::erfc, ::exp, ::expm1, ::floor, ::log, ::log1p, ::pow;
using ::sin, ::sinh, ::sqrt, ::tan, ::tanh;

template <class T>
struct numeric_limits;
template <>
struct numeric_limits<double> {
  static constexpr double quiet_NaN() { return __builtin_bit_cast(double, 0x7FF8000000000000UL); }
  static constexpr double infinity() { return HUGE_VAL; }
  static constexpr double epsilon() { return 0x1p-52; }
};
template <>
struct numeric_limits<float> {
  static constexpr float epsilon() { return 0x1p-23F; }
};

template <class T>
T&& declval();

template <class...>
using void_t = void;

struct false_type {};

template <bool, class Yes, class No>
struct conditional {
  using type = Yes;
};
template <class Yes, class No>
struct conditional<false, Yes, No> {
  using type = No;
};
template <bool holds, class Yes, class No>
using conditional_t = typename conditional<holds, Yes, No>::type;

template <bool, class T>
struct enable_if {};
template <class T>
struct enable_if<true, T> {
  using type = T;
};
template <bool holds, class T = void>
using enable_if_t = typename enable_if<holds, T>::type;

template <class T>
struct remove_const {
  using type = T;
};
template <class T>
struct remove_const<const T> {
  using type = T;
};
template <class T>
using remove_const_t = typename remove_const<T>::type;

template <class A, class B>
inline constexpr bool is_same_v = false;
template <class A>
inline constexpr bool is_same_v<A, A> = true;

template <class T>
inline constexpr bool is_pointer_v = false;
template <class T>
inline constexpr bool is_pointer_v<T*> = true;

template <class T>
inline constexpr bool is_integral_v = is_same_v<T, int> || is_same_v<T, long>;
template <class T>
inline constexpr bool is_function_v = false;
template <class Result, class... Arguments>
inline constexpr bool is_function_v<Result(Arguments...)> = true;

template <class T>
inline constexpr bool is_final_v = __is_final(T);
template <class Base, class T>
inline constexpr bool is_base_of_v = __is_base_of(Base, T);
template <class To, class From>
inline constexpr bool is_assignable_v = __is_assignable(To, From);
template <class From, class To>
inline constexpr bool is_convertible_v = __is_convertible_to(From, To);

template <class T, T...>
struct integer_sequence {};
template <int Count, int... I>
struct counting : counting<Count - 1, Count - 1, I...> {};
template <int... I>
struct counting<0, I...> {
  using type = integer_sequence<int, I...>;
};
template <class, int Count>
using make_integer_sequence = typename counting<Count>::type;

}  // namespace hemiola::std
