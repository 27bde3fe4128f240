#pragma once

#include <hemiola/kernels/linalg/pivot.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

namespace hemiola::detail {

/// Tells when an implicit step is too long for a mode that grows. Such a step damps the mode, and so does its
/// embedding, so it would pass over a blow-up or an ignition unnoticed.
///
/// An odd number of flipped pivots proves that a real eigenvalue lies beyond the shift. An even number may be as many
/// growing modes, or some states that would grow and others that hold them back. A power iteration decides, but it sees
/// only modes that are near the shift. So the step is first cut back to where the pivots begin to flip.
template <class Space>
class GrowthGuard {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;

  struct Point {
    typename Space::ConstVector y;
    Real shift;
    Vector scratch[2];
  };

  HEMIOLA_INLINE void start(Mask mask) { known_.assign_where(mask, {}); }
  HEMIOLA_INLINE void mark(Mask mask) { marked_.assign_where(mask, known_); }
  HEMIOLA_INLINE void rewind(Mask mask) { known_.assign_where(mask, marked_); }

  template <class Problem, class Matrix>
  HEMIOLA_INLINE Mask is_outrun(const Space& space, const Problem& problem, Mask mask, Matrix& factors,
                                const Pivots<Real>& pivots, const Point& point) {
    Mask outrun = mask && pivots.flips != 0.0 && pivots.flips != known_.harmless_flips;
    if constexpr (is_indexable<Space>) {
      if (any(outrun)) {
        const Mask is_even = pivots.flips == 2.0 * floor(0.5 * pivots.flips);
        const Mask testable = outrun && is_even && pivots.sound && 8.0 * abs(point.shift) >= known_.shift;
        if (any(testable)) outrun = outrun && (!testable || grows(space, problem, factors, point));
      }
    }
    known_.assign_where(mask && !outrun, {abs(point.shift), pivots.flips});
    return outrun;
  }

 private:
  /// Of the latest factors that have passed.
  struct Known {
    Real shift = infinity;
    Real harmless_flips = 0.0;

    HEMIOLA_INLINE void assign_where(Mask mask, const Known& other) {
      shift = where(mask, other.shift, shift);
      harmless_flips = where(mask, other.harmless_flips, harmless_flips);
    }
  };

  /// Iterates with J (J - shift)^-1, which shrinks every stable mode, and magnifies one of up to 8 times the shift by
  /// 8/7 or more.
  template <class Problem, class Matrix>
  HEMIOLA_OUTLINED static Mask grows(Space space, Problem problem, Matrix& factors, Point point) {
    constexpr int to_settle = 24;
    constexpr int to_measure = 16;
    const Vector x = point.scratch[0];
    const Vector solved = point.scratch[1];
    space.assign(x, by_element<Real>([&](int i) { return uneven_share(i) * problem.tolerance(i, point.y[i]); }));
    Real settled = 0.0;
    for (int k = 0; k < to_settle + to_measure; ++k) {
      if (k == to_settle) settled = problem.norm(x, point.y, point.y);
      space.assign(solved, point.shift * x);
      factors.solve(solved);
      space.assign(x, x - solved);
    }
    return !(problem.norm(x, point.y, point.y) <= 3.0 * settled && settled < infinity);
  }

  Known known_;
  Known marked_;
};

}  // namespace hemiola::detail
