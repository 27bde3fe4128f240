#pragma once

// Handles to vectors, and lazy sums of them. A method writes `y + h * k.combine(b, stages)`, and its space
// evaluates that in one loop.

#include <hemiola/kernels/simd/primitives.hpp>

#include <cstddef>

namespace hemiola::detail {

/// The base of everything that can be indexed like a vector, by an integer or a Span.
struct Lazy {};

template <class T>
inline constexpr bool is_lazy = std::is_base_of_v<Lazy, T>;

/// Points to numbers that it does not own. GPU threads interleave their numbers, hence the stride; packs are
/// always contiguous.
template <class Real>
class Vector : public Lazy {
 public:
  Vector() = default;
  HEMIOLA_INLINE explicit Vector(Real* data, int stride = 1) : data_(data), stride_(stride) {}

  template <class Mutable, class = std::enable_if_t<std::is_same_v<const Mutable, Real>>>
  HEMIOLA_INLINE Vector(Vector<Mutable> other) : data_(other.data()), stride_(other.stride()) {}

  HEMIOLA_INLINE Real* data() const { return data_; }
  HEMIOLA_INLINE int stride() const { return lanes<std::remove_const_t<Real>> > 1 ? 1 : stride_; }
  HEMIOLA_INLINE Real& operator[](std::ptrdiff_t i) const { return data_[offset_of(i)]; }

  template <int... I>
  HEMIOLA_INLINE Block<std::remove_const_t<Real>, I...> operator[](Span<I...> span) const {
    return {from(span.first)[I]...};
  }

  /// Sets the elements at an index.
  template <class Index, class Value>
  HEMIOLA_INLINE void set(Index index, const Value& value) const {
    scatter(index, value, [this](int i, Real element) HEMIOLA_INLINED { (*this)[i] = element; });
  }

  /// The part that starts at element i.
  HEMIOLA_INLINE Vector from(std::ptrdiff_t i) const { return Vector(data_ + offset_of(i), stride_); }

 private:
  HEMIOLA_INLINE Offset offset_of(std::ptrdiff_t i) const { return static_cast<Offset>(i) * stride(); }

  Real* data_ = nullptr;
  int stride_ = 1;
};

template <class Real>
struct Filled : Lazy {
  Real value;
  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    return gather<Real>(i, [this](int /*i*/) HEMIOLA_INLINED { return value; });
  }
};

/// Element i is `element(i)`.
template <class Real, class Element>
struct ByElement : Lazy {
  Element element;
  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    return gather<Real>(i, element);
  }
};

template <class A, class B>
struct Sum : Lazy {
  A a;
  B b;
  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    return a[i] + b[i];
  }
};

template <class Factor, class A>
struct Scaled;

template <class A, class Factor, class B>
struct Sum<A, Scaled<Factor, B>> : Lazy {
  A a;
  Scaled<Factor, B> b;
  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    return multiply_add(b.factor, b.a[i], a[i]);
  }
};

template <class A, class B>
struct Difference : Lazy {
  A a;
  B b;
  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    return a[i] - b[i];
  }
};

template <class Factor, class A>
struct Scaled : Lazy {
  Factor factor;
  A a;
  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    return factor * a[i];
  }
};

/// The sum over j < count of weights[j] times vector j, with count >= 1.
template <class Real, class Weight>
struct Combination : Lazy {
  Vector<const Real> vectors;
  int size;
  const Weight* weights;
  int count;

  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    auto sum = weights[0] * vectors[i];
    for (int j = 1; j < count; ++j) sum = multiply_add(weights[j], vectors[j * size + i], sum);
    return sum;
  }
};

/// The sum over k < count of x^k times vector k, with a count of 1 to 4.
template <class Real>
struct Polynomial : Lazy {
  Vector<const Real> vectors;
  int size;
  int count;
  Real x;

  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    auto sum = vectors[(count - 1) * size + i];
    repeat_up_to<states_in_registers != 0 ? 3 : 0>(count - 1, [&](int done) HEMIOLA_INLINED {
      sum = multiply_add(sum, x, vectors[(count - 2 - done) * size + i]);
    });
    return sum;
  }
};

/// The sum of `weight` times vector `index` over a list of terms, which may be empty.
template <class Real, class Term>
struct SparseCombination : Lazy {
  Vector<const Real> vectors;
  int size;
  const Term* terms;
  int count;

  template <class Index>
  HEMIOLA_INLINE auto operator[](Index i) const {
    auto sum = Filled<Real>{{}, 0.0}[i];
    HEMIOLA_ROLLED
    for (int j = 0; j < count; ++j) sum = multiply_add(terms[j].weight, vectors[terms[j].index * size + i], sum);
    return sum;
  }
};

template <class Real>
HEMIOLA_INLINE Filled<Real> filled(Real value) {
  return {{}, value};
}

template <class Real, class Element>
HEMIOLA_INLINE ByElement<Real, Element> by_element(Element element) {
  return {{}, element};
}

/// Between 0.3 and 1. A vector of these has a part in every direction that is likely to matter, such as a difference.
HEMIOLA_INLINE double uneven_share(int i) { return 0.3 + 0.7 * (0.618 * i - floor(0.618 * i)); }

template <class A, class B, class = std::enable_if_t<is_lazy<A> && is_lazy<B>>>
HEMIOLA_INLINE Sum<A, B> operator+(A a, B b) {
  return {{}, a, b};
}

template <class A, class B, class = std::enable_if_t<is_lazy<A> && is_lazy<B>>>
HEMIOLA_INLINE Difference<A, B> operator-(A a, B b) {
  return {{}, a, b};
}

template <class Factor, class A, class = std::enable_if_t<!is_lazy<Factor> && is_lazy<A>>>
HEMIOLA_INLINE Scaled<Factor, A> operator*(Factor factor, A a) {
  return {{}, factor, a};
}

}  // namespace hemiola::detail
