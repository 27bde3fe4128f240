#pragma once

// A space says where vectors live, and how loops over them run. It is a small handle, with
//
//   Real, Mask, Vector, ConstVector              its numbers, truth values, and handles to vectors
//   Vectors<MaxCount>                            owns some vectors, and forms lazy sums of them
//   size(), leading(count)                       its number of states, and the space of the first few
//   leads()                                      whether this thread is the one that reports results
//   assign(x, sum), assign_where(mask, x, sum)
//   move_where(mask, x, spent)                   the same from a vector whose value is not needed again
//   nth(first, k)                                the kth vector after `first`, of the same owner
//   add_polynomial(f, coefficients, count, x)    the coefficients must stay as they are for as long as f is needed
//   fill_lane(x, lane, values), read_lane(x, lane, values)    to and from an array of one member's doubles
//   is_finite(x), norm(sum, tolerances, scale, a, b)
//   clock()                                      a time in any unit, once all work so far is done

#include <hemiola/kernels/memory/team.hpp>
#include <hemiola/kernels/simd/rough_math.hpp>

namespace hemiola::detail {

/// Models of up to this many states keep their vectors inside the worker, and need no workspace.
inline constexpr int largest_local_size = 8;

/// The space in which a team holds whole members: one if Number is double, or one per lane if it is Pack.
/// LocalSize is the number of states of a small model, and 0 where the vectors live in an arena.
template <class Number, int LocalSize, class TeamType = Solo>
class MemberSpace {
 public:
  using Team = TeamType;
  using Real = Number;
  using Mask = MaskOf<Real>;
  using Vector = detail::Vector<Real>;
  using ConstVector = detail::Vector<const Real>;
  static constexpr int local_size = LocalSize;

  /// Owns up to MaxCount state-sized vectors.
  template <int MaxCount, class T = Real>
  class Vectors {
   public:
    KOKKOS_FUNCTION Vectors(const MemberSpace& space, Arena& arena, int count = MaxCount)
        : storage_(space.team().shared(arena), static_cast<std::size_t>(count) * space.size()), size_(space.size()) {}

    HEMIOLA_INLINE detail::Vector<T> operator[](int j) { return storage_.vector().from(std::ptrdiff_t{j} * size()); }

    /// The weighted sum of `count` vectors.
    template <class Weight>
    HEMIOLA_INLINE Combination<T, Weight> combine(const Weight* weights, int count, int first = 0) {
      return {{}, (*this)[first], size(), weights, count};
    }

    /// The weighted sum of the vectors that the terms name.
    template <class Term>
    HEMIOLA_INLINE SparseCombination<T, Term> pick(const Term* terms, int count) {
      return {{}, storage_.vector(), size(), terms, count};
    }

   private:
    HEMIOLA_INLINE int size() const { return LocalSize > 0 ? LocalSize : size_; }

    Storage<T, MaxCount * LocalSize> storage_;
    int size_;
  };

  KOKKOS_FUNCTION explicit MemberSpace(int size, const Team& team = {}) : team_(team), size_(size) {}

  HEMIOLA_INLINE const Team& team() const { return team_; }
  HEMIOLA_INLINE bool leads() const { return team_.leads(); }
  HEMIOLA_INLINE int size() const { return LocalSize > 0 ? LocalSize : size_; }
  HEMIOLA_INLINE MemberSpace leading(int count) const { return MemberSpace(count, team_); }

  template <class Expression>
  HEMIOLA_INLINE void assign(Vector x, Expression value) const {
    team_.barrier();
    for_each(value, [x](int i, Real element) HEMIOLA_INLINED { x[i] = element; });
    team_.barrier();
  }

  template <class Expression>
  HEMIOLA_INLINE void assign_where(Mask mask, Vector x, Expression value) const {
    team_.barrier();
    for_each(value, [x, mask](int i, Real element) HEMIOLA_INLINED { x[i] = where(mask, element, x[i]); });
    team_.barrier();
  }

  HEMIOLA_INLINE void move_where(Mask mask, Vector x, Vector spent) const { assign_where(mask, x, spent); }

  HEMIOLA_INLINE ConstVector nth(ConstVector first, int k) const { return first.from(k * size()); }

  HEMIOLA_INLINE void add_polynomial(Vector f, ConstVector coefficients, int count, Real x) const {
    assign(f, f + Polynomial<Real>{{}, coefficients, size(), count, x});
  }

  template <class Values>
  HEMIOLA_INLINE void fill_lane(Vector x, int lane, const Values& values) const {
    team_.barrier();
    for (int i = team_.rank(), n = size(); i < n; i += team_.size()) set_lane(x[i], lane, values[i]);
    team_.barrier();
  }

  template <class Values>
  HEMIOLA_INLINE void read_lane(ConstVector x, int lane, Values&& values) const {
    for (int i = team_.rank(), n = size(); i < n; i += team_.size()) values[i] = get_lane(x[i], lane);
  }

  HEMIOLA_INLINE Mask is_finite(ConstVector x) const {
    Real zero = 0.0;
    for (int i = team_.rank(), n = size(); i < n; i += team_.size()) zero = multiply_add(x[i], 0.0, zero);
    return team_.total(zero) == 0.0;
  }

  /// The sum of the elements.
  template <class Expression>
  HEMIOLA_INLINE Real total(Expression x) const {
    Real sum = 0.0;
    for_each(x, [&](int /*i*/, Real element) HEMIOLA_INLINED { sum += element; });
    return team_.total(sum);
  }

  /// The root mean square of x, each component in units of atol + scale rtol max(|a|, |b|).
  template <class Expression, class Tolerances, class Scale>
  HEMIOLA_INLINE Real norm(Expression x, const Tolerances& tolerances, Scale scale, ConstVector a,
                           ConstVector b) const {
    Real sum = 0.0;
    for_each(x, [&](int i, Real element) HEMIOLA_INLINED {
      const Real weighted =
          rough_quotient(element, rough_tolerance(tolerances.atol[i], scale * tolerances.rtol[i], a[i], b[i]));
      sum = states_in_registers != 0 ? fused(weighted, weighted, sum) : sum + weighted * weighted;
    });
    return rough_sqrt(team_.total(sum) * (1.0 / size()));
  }

  /// The whole team gets its leader's reading.
  HEMIOLA_OUTLINED double clock() const { return team_.total(leads() ? read_clock() : 0.0); }

 private:
  /// Calls `use(i, value[i])` for this thread's share of the elements.
  template <class Expression, class Use>
  HEMIOLA_INLINE void for_each(const Expression& value, const Use& use) const {
    constexpr int usual_width = 4;
    constexpr int width = LocalSize > 0 ? LocalSize : usual_width;
    const auto visit = [&](auto i) HEMIOLA_INLINED { scatter(i, value[i], use); };
    if constexpr (lanes<Real> == 1 && LocalSize != 0) {
      // A loop that a GPU compiler leaves rolled keeps the vectors out of registers.
      repeat<LocalSize>(LocalSize, visit);
    } else if constexpr (states_in_registers != 0) {
      repeat_up_to<states_in_registers>(size(), visit);
    } else {
      for_each_index<Real, width>(team_, size(), visit);
    }
  }

  Team team_;
  int size_;
};

/// Whether a space's vectors can be read and formed element by element.
template <class Space>
inline constexpr bool is_indexable = false;
template <class Number, int LocalSize, class Team>
inline constexpr bool is_indexable<MemberSpace<Number, LocalSize, Team>> = true;

}  // namespace hemiola::detail
