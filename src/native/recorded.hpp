#pragma once

// Numbers and masks that write what is done with them on the thread's Tape. Each has the size, alignment and lanes of
// the type `Live` that it stands for, so a class has the same layout with either.

#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/simd/composed_math.hpp>
#include <hemiola/kernels/simd/pack_pair.hpp>

#include "native/functions.hpp"
#include "native/tape.hpp"

#include <memory>
#include <stdexcept>

namespace hemiola::detail {

template <class Live>
class Recorded;

template <class Live>
inline constexpr int lanes<Recorded<Live>> = lanes<Live>;
template <class Live>
inline constexpr double epsilon_of<Recorded<Live>> = epsilon_of<Live>;

namespace native {

template <class Live>
using ElementOf = std::conditional_t<is_single_precision<Live>, float, double>;

template <class Live>
inline constexpr Layout layout_of = {sizeof(Pack), lanes<Live> / lanes<PackOf<ElementOf<Live>>>,
                                     is_single_precision<Live>};

/// What works on single lanes stands behind a branch, which a recording must not take.
[[noreturn]] inline void refuse_single_lanes() {
  throw std::logic_error("hemiola: a recording has asked for one lane");
}

}  // namespace native

template <class Live>
class RecordedMask {
  using Truth = native::Truth;
  using Tape = native::Tape;
  using Real = Recorded<Live>;

 public:
  RecordedMask() = default;
  explicit RecordedMask(bool value) : own_{value ? Truth::always : Truth::never} {}
  explicit RecordedMask(Truth truth) : own_{truth} {}
  RecordedMask(const RecordedMask& other) : own_{other.truth()} {}
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment,cert-oop54-cpp): it reads before it writes.
  RecordedMask& operator=(const RecordedMask& other) {
    Tape::current().write(this, own_[0], other.truth());
    return *this;
  }
  ~RecordedMask() = default;

  Truth truth() const { return Tape::current().read(this, own_[0]); }

  friend RecordedMask operator!(const RecordedMask& a) { return RecordedMask(!a.truth()); }
  friend RecordedMask operator&&(const RecordedMask& a, const RecordedMask& b) {
    const Truth first = a.truth();
    return RecordedMask(Tape::current().both(first, b.truth()));
  }
  friend RecordedMask operator||(const RecordedMask& a, const RecordedMask& b) { return !(!a && !b); }

  friend bool any(const RecordedMask& mask) { return Tape::current().any(mask.truth()); }
  friend bool often(const RecordedMask& mask) { return Tape::current().often(mask.truth()); }
  friend RecordedMask seldom(const RecordedMask& mask) { return RecordedMask(Tape::current().seldom(mask.truth())); }
  friend Real where(const RecordedMask& mask, const Real& yes, const Real& no) {
    return Real(Tape::current().select(mask.truth(), yes.value(), no.value()));
  }
  friend bool get_lane(const RecordedMask& /*mask*/, int /*lane*/) { native::refuse_single_lanes(); }

 private:
  alignas(MaskOf<Live>) Truth own_[sizeof(MaskOf<Live>) / sizeof(Truth)] = {Truth::never};
};

template <class Live>
class Recorded {
  using Op = native::Op;
  using Tape = native::Tape;
  using Value = native::Value;
  using Mask = RecordedMask<Live>;
  using Element = native::ElementOf<Live>;
  using In = const Recorded&;

 public:
  Recorded() {}  // NOLINT(modernize-use-equals-default): that would clear the padding.
  Recorded(double constant) : own_{-1, constant} {}
  explicit Recorded(Value value) : own_(value) {}
  Recorded(In other) : own_(other.value()) {}
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment,cert-oop54-cpp): it reads before it writes.
  Recorded& operator=(In other) {
    Tape::current().write(this, own_, other.value());
    return *this;
  }
  ~Recorded() = default;

  Value value() const { return Tape::current().read(this, own_); }

  friend Recorded operator-(In a) { return apply(Op::negate, a); }
  friend Recorded operator+(In a, In b) { return apply(Op::add, a, b); }
  friend Recorded operator-(In a, In b) { return apply(Op::subtract, a, b); }
  friend Recorded operator*(In a, In b) { return apply(Op::multiply, a, b); }
  friend Recorded operator/(In a, In b) { return apply(Op::divide, a, b); }
  Recorded& operator+=(In b) { return *this = *this + b; }
  Recorded& operator-=(In b) { return *this = *this - b; }
  Recorded& operator*=(In b) { return *this = *this * b; }

  friend Mask operator<(In a, In b) { return compare(Op::less, a, b); }
  friend Mask operator<=(In a, In b) { return compare(Op::less_equal, a, b); }
  friend Mask operator>(In a, In b) { return b < a; }
  friend Mask operator>=(In a, In b) { return b <= a; }
  friend Mask operator==(In a, In b) { return compare(Op::equal, a, b); }
  friend Mask operator!=(In a, In b) { return !(a == b); }

  friend Recorded fused(In a, In b, In c) { return Recorded(Tape::current().fused(a.value(), b.value(), c.value())); }
  friend Recorded min(In a, In b) { return apply(Op::min, a, b); }
  friend Recorded max(In a, In b) { return apply(Op::max, a, b); }
  friend Recorded floor(In x) { return apply(Op::floor, x); }
  friend Recorded strict_sqrt(In x) { return apply(Op::sqrt, x); }
  friend Recorded xor_bits(In a, In b) { return apply(Op::xor_bits, a, b); }
  friend Recorded and_bits(In x, std::uint64_t word) { return x.with_bits(Op::and_bits, word); }
  friend Recorded add_bits(In x, std::uint64_t word) { return x.with_bits(Op::add_bits, word); }
  friend Recorded shift_left(In x, unsigned places) { return x.with_bits(Op::shift_left, places); }
  friend Recorded shift_right(In x, unsigned places) { return x.with_bits(Op::shift_right, places); }
  friend Recorded abs(In x) {
    if (const Value value = x.value(); value.is_constant()) return std::abs(value.constant);
    if (keeps_functions()) return call(Opcode::abs, x, x);
    return and_bits(x, ~std::uint64_t{0} >> (65 - 8 * sizeof(Element)));
  }

  // These become part of the code.
  friend Recorded sqrt(In x) {
    if (keeps_functions()) return strict_sqrt(x);
    return where(elementary::has_underflowed<Element>(x), 0.0, strict_sqrt(x));
  }
  friend Recorded sin(In x) { return elementary::sine<Element, 0>(x); }
  friend Recorded cos(In x) { return elementary::sine<Element, 1>(x); }
  friend Recorded tan(In x) { return sin(x) / cos(x); }
  friend Recorded exp(In x) {
    if (!std::is_same_v<Element, double> || keeps_functions()) return call(Opcode::exp, x, x);
    return Tape::current().functions() == native::Functions::shortened ? short_exponential(x)
                                                                       : elementary::exponential(x);
  }
  friend Recorded expm1(In x) {
    if constexpr (std::is_same_v<Element, double>) return elementary::exponential_less_one(x);
    return call(Opcode::expm1, x, x);
  }
  friend Recorded log(In x) {
    if constexpr (std::is_same_v<Element, double>) {
      if (!keeps_functions()) return elementary::logarithm(x);
    }
    return call(Opcode::log, x, x);
  }
  template <int... I>
  friend Block<Recorded, I...> exp(const Block<Recorded, I...>& x) {
    return {exp(x.at[I])...};
  }
  template <int... I>
  friend Block<Recorded, I...> log(const Block<Recorded, I...>& x) {
    return {log(x.at[I])...};
  }

  // These are called.
  friend Recorded log1p(In x) { return call(Opcode::log1p, x, x); }
  friend Recorded erf(In x) { return call(Opcode::erf, x, x); }
  friend Recorded erfc(In x) { return call(Opcode::erfc, x, x); }
  friend Recorded asin(In x) { return call(Opcode::asin, x, x); }
  friend Recorded acos(In x) { return call(Opcode::acos, x, x); }
  friend Recorded atan(In x) { return call(Opcode::atan, x, x); }
  friend Recorded sinh(In x) { return call(Opcode::sinh, x, x); }
  friend Recorded cosh(In x) { return call(Opcode::cosh, x, x); }
  friend Recorded tanh(In x) { return call(Opcode::tanh, x, x); }
  friend Recorded pow(In x, In p) { return call(Opcode::power, x, p); }

  friend void discard(const Recorded* first, int count) { Tape::current().discard(first, count * sizeof(Recorded)); }
  friend double get_lane(In /*x*/, int /*lane*/) { native::refuse_single_lanes(); }
  friend void set_lane(Recorded& /*x*/, int /*lane*/, double /*value*/) { native::refuse_single_lanes(); }

  template <double (*Function)(double)>
  static Recorded mended(const Mask& chosen, In x, In result) {
    return Recorded(Tape::current().mend(in_each_lane<Function>, chosen.truth(), x.value(), result.value()));
  }

 private:
  static bool keeps_functions() { return Tape::current().functions() == native::Functions::kept; }

  static Recorded apply(Op op, In a, In b = 0.0) {
    return Recorded(Tape::current().arithmetic(op, a.value(), b.value()));
  }
  static Mask compare(Op op, In a, In b) { return Mask(Tape::current().compare(op, a.value(), b.value())); }
  Recorded with_bits(Op op, std::uint64_t word) const { return Recorded(Tape::current().with_bits(op, value(), word)); }

  /// A mechanism has hundreds of these, and each instruction counts. Both are Chebyshev fits, to 8e-14.
  static Recorded short_exponential(In x) {
    const auto series = [](In r, std::initializer_list<double> falling) {
      Recorded sum = 0.0;
      for (const double coefficient : falling) sum = fused(sum, r, coefficient);
      return sum;
    };
    if (const Value value = x.value(); value.is_constant()) return std::exp(value.constant);
    if constexpr (sizeof(Pack) == 64) {
      const Recorded power = x * 1.4426950408889634;
      return apply(
          Op::scale,
          series(apply(Op::fraction, power), {1.3944814054456362e-07, 1.2470552471213341e-06, 1.53300280992272e-05,
                                              0.00015398907118669198, 0.0013333719681531927, 0.009618125947856488,
                                              0.0555041089737291, 0.2402265069474943, 0.693147180560017, 1.0}),
          power);
    } else {
      constexpr double biased_rounder = elementary::rounder + 1023;
      const Recorded bounded = min(max(x, -709.0), 710.0);
      const Recorded shifted = fused(bounded, 1.4426950408889634, biased_rounder);
      return shift_left(shifted, 52) *
             series(fused(shifted - biased_rounder, -0.6931471805599453, bounded),
                    {2.7625104515531025e-06, 2.4876166784942655e-05, 0.0001984120875246986, 0.0013888821672653597,
                     0.00833333335371942, 0.041666666890981904, 0.166666666666483, 0.49999999999797906, 1.0, 1.0});
    }
  }

  static Recorded call(Opcode opcode, In a, In b) {
    const auto word = keeps_functions()
                          ? static_cast<std::uint64_t>(opcode)
                          : reinterpret_cast<std::uintptr_t>(native::function_of(opcode, is_single_precision<Live>));
    return Recorded(Tape::current().call(word, a.value(), b.value()));
  }

  template <double (*Function)(double)>
  static void in_each_lane(void* x, const void* /*unused*/, int bytes) {
    auto* const numbers = static_cast<Element*>(x);
    for (std::size_t k = 0; k < bytes / sizeof(Element); ++k) numbers[k] = static_cast<Element>(Function(numbers[k]));
  }

  alignas(Live) Value own_;
  [[maybe_unused]] char padding_[sizeof(Live) - sizeof(Value)];
};

template <double (*Function)(double), class Live>
Recorded<Live> mend(const RecordedMask<Live>& chosen, const Recorded<Live>& x, const Recorded<Live>& result) {
  return Recorded<Live>::template mended<Function>(chosen, x, result);
}

/// Room for some numbers that record. As a region it is never touched, and so takes no pages.
template <class Live>
class RecordedMemory {
  using Real = Recorded<Live>;

 public:
  explicit RecordedMemory(std::size_t count) : numbers_(new Slot[count + 1]), count_(count) {}

  Real* data() { return reinterpret_cast<Real*>(numbers_.get()); }
  std::size_t bytes() const { return count_ * sizeof(Real); }
  Vector<Real> vector() { return Vector<Real>(data()); }
  Arena arena() { return {reinterpret_cast<char*>(data()), bytes(), 1, 0}; }
  void fill_with_nan() { std::uninitialized_default_construct_n(data(), count_); }

 private:
  using Slot = std::aligned_storage_t<sizeof(Real), alignof(Real)>;

  std::unique_ptr<Slot[]> numbers_;
  std::size_t count_;
};

}  // namespace hemiola::detail
