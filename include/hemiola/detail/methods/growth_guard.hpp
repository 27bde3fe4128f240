#pragma once

#include <hemiola/kernels/linalg/pivot.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

namespace hemiola::detail {

/// Tells when an implicit step is too long for a mode that grows. Beyond the shift such a mode is damped, and beyond
/// half of it most methods can change its sign. The error estimate sees neither while the mode is below `atol`, so the
/// step would pass over a blow-up or an ignition unnoticed.
///
/// An odd number of flipped pivots proves that a real eigenvalue lies beyond the shift. An even number, or pivots that
/// are only weakened, may be growing modes, or states that would grow and others that hold them back. A power iteration
/// decides, but it sees only modes that are near the shift. So the step is first cut back to where the pivots change.
template <class Space>
class GrowthGuard {
 public:
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;

  struct Point {
    typename Space::ConstVector y;
    Real shift;
    Mask is_wary;  ///< Of half the shift. A step that cannot be shortened is not.
    Vector scratch[2];
  };

  HEMIOLA_INLINE void start(Mask mask) { known_.assign_where(mask, {}); }
  HEMIOLA_INLINE void mark(Mask mask) { marked_.assign_where(mask, known_); }
  HEMIOLA_INLINE void rewind(Mask mask) { known_.assign_where(mask, marked_); }

  template <class Problem, class Matrix>
  HEMIOLA_INLINE_LARGE Mask is_outrun([[maybe_unused]] const Space& space, [[maybe_unused]] const Problem& problem,
                                      Mask mask, [[maybe_unused]] Matrix& factors, const Pivots<Real>& pivots,
                                      const Point& point) {
    if (!any(mask && pivots.weakened > 0.0)) {
      known_.assign_where(mask, {abs(point.shift), 0.0});
      return Mask(false);
    }
    const Real symptoms = pivots.flips + where(point.is_wary, 0x1p-20 * pivots.weakened, 0.0);
    Mask outrun = mask && symptoms != 0.0 && symptoms != known_.harmless_symptoms;
    if constexpr (is_indexable<Space>) {
      const Mask is_even = pivots.flips == 2.0 * floor(0.5 * pivots.flips);
      const Mask is_near = pivots.flips == 0.0 || 8.0 * abs(point.shift) >= known_.shift || !point.is_wary;
      const Mask testable = outrun && is_even && is_near && pivots.sound;
      if (any(testable)) outrun = (outrun && !testable) || grows(space, problem, testable, factors, point);
    }
    known_.assign_where(mask && !outrun, {abs(point.shift), symptoms});
    return outrun;
  }

 private:
  /// Of the latest factors that have passed.
  struct Known {
    Real shift = infinity;
    Real harmless_symptoms = 0.0;

    HEMIOLA_INLINE void assign_where(Mask mask, const Known& other) {
      shift = where(mask, other.shift, shift);
      harmless_symptoms = where(mask, other.harmless_symptoms, harmless_symptoms);
    }
  };

  /// Iterates with (J + shift / 2) (J - shift)^-1. That shrinks every mode which grows at less than a quarter of the
  /// shift, and magnifies one of half to 8 times the shift by 1.2 or more.
  template <class Problem, class Matrix>
  HEMIOLA_OUTLINED static Mask grows(Space space, Problem problem, Mask open, Matrix& factors, Point point) {
    constexpr int to_settle = 20;
    constexpr int to_measure = 12;
    const Vector x = point.scratch[0];
    const Vector solved = point.scratch[1];
    space.assign(x, by_element<Real>([&](int i) { return uneven_share(i) * problem.tolerance(i, point.y[i]); }));
    Mask grown(false);
    Real size = 1.0;
    Real gain = 0.0;
    Real total_gain = 1.0;
    for (int k = 0; k < to_settle + to_measure && any(open); ++k) {
      space.assign(solved, (1.5 * point.shift) * x);
      factors.solve(solved);
      space.assign(x, (1.0 / size) * (x - solved));
      size = problem.norm(x, point.y, point.y);
      const Mask has_converged = open && size > 1.5 && abs(size - gain) < 0.01 * size;
      grown = grown || has_converged;
      open = open && !has_converged && size > 0.0;
      gain = size;
      if (k >= to_settle) total_gain *= gain;
    }
    return grown || (open && total_gain > 3.0);
  }

  Known known_;
  Known marked_;
};

}  // namespace hemiola::detail
