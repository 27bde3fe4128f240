#pragma once

#include <hemiola/kernels/arena.hpp>
#include <hemiola/kernels/pack_math.hpp>

namespace hemiola::detail {

/// Models of up to this many states keep their vectors inside the worker, and need no workspace.
inline constexpr int largest_local_size = 8;

/// The space in which one thread holds whole members: one if Number is double, or one per lane if it is Pack.
/// LocalSize is the number of states of a small model, and 0 where the vectors live in an arena.
template <class Number, int LocalSize>
class MemberSpace {
 public:
  using Real = Number;
  using Mask = MaskOf<Real>;
  using Vector = detail::Vector<Real>;
  using ConstVector = detail::Vector<const Real>;
  static constexpr int local_size = LocalSize;

  /// Owns up to MaxCount state-sized vectors.
  template <int MaxCount, class T = Real>
  class Vectors {
   public:
    static constexpr int max_count = MaxCount;

    KOKKOS_FUNCTION Vectors(const MemberSpace& space, Arena& arena, int count = MaxCount)
        : storage_(arena, static_cast<std::size_t>(count) * space.size()), size_(space.size()) {}

    HEMIOLA_INLINE detail::Vector<T> operator[](int j) { return storage_.vector().from(std::ptrdiff_t{j} * size()); }

    /// The weighted sum of the first `count` vectors.
    template <class Weight>
    HEMIOLA_INLINE Combination<T, Weight> combine(const Weight* weights, int count) {
      return {{}, storage_.vector(), size(), weights, count};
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

  KOKKOS_FUNCTION explicit MemberSpace(int size) : size_(size) {}

  HEMIOLA_INLINE int size() const { return LocalSize > 0 ? LocalSize : size_; }

  template <class Expression>
  HEMIOLA_INLINE void assign(Vector x, Expression value) const {
    for (int i = 0, n = size(); i < n; ++i) x[i] = value[i];
  }

  template <class Expression>
  HEMIOLA_INLINE void assign_where(Mask mask, Vector x, Expression value) const {
    for (int i = 0, n = size(); i < n; ++i) x[i] = where(mask, value[i], x[i]);
  }

  HEMIOLA_INLINE Mask is_finite(ConstVector x) const {
    Real zero = 0.0;
    for (int i = 0, n = size(); i < n; ++i) zero += 0.0 * x[i];
    return zero == 0.0;
  }

  /// The root mean square of x, each component in units of atol + scale rtol max(|a|, |b|).
  template <class Expression, class Tolerances, class Scale>
  HEMIOLA_INLINE Real norm(Expression x, const Tolerances& tolerances, Scale scale, ConstVector a,
                           ConstVector b) const {
    Real sum = 0.0;
    for (int i = 0, n = size(); i < n; ++i) {
      const Real weighted = x[i] / (tolerances.atol[i] + (scale * tolerances.rtol[i]) * max(abs(a[i]), abs(b[i])));
      sum += weighted * weighted;
    }
    return sqrt(sum * (1.0 / size()));
  }

 private:
  int size_;
};

}  // namespace hemiola::detail
