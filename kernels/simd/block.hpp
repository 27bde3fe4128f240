#pragma once

// Several consecutive elements as one number. A processor looks only some dozens of instructions ahead, so it mostly
// waits within one exponential or one long sum. The same code on a Block interleaves independent chains, and walks its
// tables once for all of them.

#include <hemiola/kernels/simd/scalar.hpp>

namespace hemiola::detail {

/// As an index, it stands for the elements first + I.
template <int... I>
struct Span {
  int first;

  friend HEMIOLA_INLINE Span operator+(int offset, Span span) { return {offset + span.first}; }
};

/// Every operation names each element, since GCC copies a large struct through memory in narrow pieces.
template <class Real, int... I>
struct Block {
  template <int>
  using Element = Real;

  Real at[sizeof...(I)];

  HEMIOLA_INLINE Block(Element<I>... elements) : at{elements...} {}
  template <class Constant, class = std::enable_if_t<(sizeof...(I) > 1) && std::is_convertible_v<Constant, Real>>>
  HEMIOLA_INLINE Block(Constant constant) : at{Element<I>(constant)...} {}

  friend HEMIOLA_INLINE Block operator-(const Block& a) { return {-a.at[I]...}; }
  friend HEMIOLA_INLINE Block operator+(const Block& a, const Block& b) { return {a.at[I] + b.at[I]...}; }
  friend HEMIOLA_INLINE Block operator-(const Block& a, const Block& b) { return {a.at[I] - b.at[I]...}; }
  friend HEMIOLA_INLINE Block operator*(const Block& a, const Block& b) { return {a.at[I] * b.at[I]...}; }
  friend HEMIOLA_INLINE Block operator/(const Block& a, const Block& b) { return {a.at[I] / b.at[I]...}; }
  friend HEMIOLA_INLINE Block max(const Block& a, const Block& b) { return {max(a.at[I], b.at[I])...}; }
  friend HEMIOLA_INLINE Block min(const Block& a, const Block& b) { return {min(a.at[I], b.at[I])...}; }
};

/// `function` of some numbers, or of each element of some blocks.
template <class Function, class... Reals>
HEMIOLA_INLINE auto each(const Function& function, const Reals&... x) {
  return function(x...);
}
template <class Function, class Real, int... I>
HEMIOLA_INLINE Block<Real, I...> each(const Function& function, const Block<Real, I...>& x) {
  return {function(x.at[I])...};
}
template <class Function, class Real, int... I>
HEMIOLA_INLINE Block<Real, I...> each(const Function& function, const Block<Real, I...>& x,
                                      const Block<Real, I...>& y) {
  return {function(x.at[I], y.at[I])...};
}

template <int... I>
HEMIOLA_INLINE Block<double, I...> exp(const Block<double, I...>& x) {
  return {exp(x.at[I])...};
}
template <int... I>
HEMIOLA_INLINE Block<double, I...> log(const Block<double, I...>& x) {
  return {log(x.at[I])...};
}

/// What `element(i)` gives at an index.
template <class Real, class Element>
HEMIOLA_INLINE Real gather(int i, const Element& element) {
  return element(i);
}
template <class Real, class Element, int... I>
HEMIOLA_INLINE Block<Real, I...> gather(Span<I...> span, const Element& element) {
  return {Real(element(span.first + I))...};
}

/// Calls `use(i, element)` for each element of the value at an index.
template <class Real, class Use>
HEMIOLA_INLINE void scatter(int i, const Real& value, const Use& use) {
  use(i, value);
}
template <class Real, class Use, int... I>
HEMIOLA_INLINE void scatter(Span<I...> span, const Block<Real, I...>& value, const Use& use) {
  (use(span.first + I, value.at[I]), ...);
}

template <int... I>
HEMIOLA_INLINE Span<I...> span_from(int first, std::integer_sequence<int, I...> /*offsets*/) {
  return {first};
}

template <class Visit, int... I>
HEMIOLA_INLINE void visit_each(const Visit& visit, std::integer_sequence<int, I...> /*indices*/) {
  (visit(I), ...);
}

/// Calls `visit(i)` for each i below `count`: in a loop if Count is 0, and otherwise, as Count equals `count`, without.
template <int Count, class Visit>
HEMIOLA_INLINE void repeat([[maybe_unused]] int count, const Visit& visit) {
  if constexpr (Count > 0) {
    visit_each(visit, std::make_integer_sequence<int, Count>());
  } else {
    for (int i = 0; i < count; ++i) visit(i);
  }
}

/// The same for a count of at most Most, which a compiler will come to know. It does not unroll a loop whose count it
/// learns late, or whose inner loops depend on i.
template <int Most, class Visit>
HEMIOLA_INLINE void repeat_up_to(int count, const Visit& visit) {
  repeat<Most>(count, [&](int i) HEMIOLA_INLINED {
    if (Most == 0 || i < count) visit(i);
  });
}

/// Calls `visit(index)` for a thread's share of the elements from `first` to before `end`. Packs go in spans of Width
/// and then of 2. So does a GPU's thread that works alone, which then waits for memory once in each span.
template <class Real, int Width, class Team, class Visit>
HEMIOLA_INLINE void for_each_index(const Team& team, int first, int end, const Visit& visit) {
  constexpr bool takes_spans = lanes<Real> != 1 || (is_optimised_for_gpu && !Team::is_team);
  int i = first + team.rank();
  if constexpr (takes_spans && Width > 1) {
    for (; i + Width <= end; i += Width) visit(span_from(i, std::make_integer_sequence<int, Width>()));
  }
  if constexpr (takes_spans && Width > 2) {
    for (; i + 2 <= end; i += 2) visit(Span<0, 1>{i});
  }
  for (; i < end; i += team.size()) visit(i);
}

template <class Real, int Width, class Team, class Visit>
HEMIOLA_INLINE void for_each_index(const Team& team, int count, const Visit& visit) {
  for_each_index<Real, Width>(team, 0, count, visit);
}

/// The same for a loop that only waits for memory. A CPU looks far enough ahead in that by itself.
template <class Real, class Team, class Visit>
HEMIOLA_INLINE void stream(const Team& team, int first, int end, const Visit& visit) {
  for_each_index<Real, lanes<Real> == 1 ? 4 : 1>(team, first, end, visit);
}

}  // namespace hemiola::detail
