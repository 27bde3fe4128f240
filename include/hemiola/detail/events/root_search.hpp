#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// A secant search in each lane, kept inside a bracket. Its owner fetches the values that it asks for.
template <class Real>
class RootSearch {
 public:
  using Mask = MaskOf<Real>;

  struct Point {
    Real t = 0.0;
    Real g = 0.0;

    HEMIOLA_INLINE void assign_where(Mask mask, const Point& other) {
      t = where(mask, other.t, t);
      g = where(mask, other.g, g);
    }
  };

  HEMIOLA_INLINE Real probe() const { return probe_; }

  /// Whether the sign has changed by way of infinity, and not of 0.
  HEMIOLA_INLINE Mask is_at_pole() const { return min(abs(before_.g), abs(after_.g)) > 100.0 * first_size_; }

  /// The function is not 0 at `before`, and has reached or passed 0 at `after`.
  KOKKOS_FUNCTION void open(Mask mask, const Point& before, const Point& after) {
    before_.assign_where(mask, before);
    after_.assign_where(mask, after);
    last_.assign_where(mask, before);
    last_.assign_where(mask && abs(after.g) < abs(before.g), after);
    first_size_ = where(mask, max(abs(before.g), abs(after.g)), first_size_);
    probes_ = where(mask, 0.0, probes_);
    probe_ = where(mask, inside(secant(before, after)), probe_);
  }

  /// Takes the value at `probe()`. Returns the lanes whose root is now at `probe()`, to within `tolerance`. A short
  /// secant step proves that only if the slope has settled, since a steep function gives one far from its root.
  KOKKOS_FUNCTION Mask take(Mask mask, Real g, Real tolerance) {
    const Point point{probe_, g};
    const Mask has_passed = where(before_.g < 0.0, g, -g) >= 0.0;
    after_.assign_where(mask && has_passed, point);
    before_.assign_where(mask && !has_passed, point);
    const Real guess = secant(last_, point);
    const Real slope = (g - last_.g) / (probe_ - last_.t);
    const Real change = abs(slope / slope_ - 1.0);
    const Mask has_settled =
        probes_ > 0.0 && change < 0.3 && change * abs(guess - probe_) <= tolerance && is_inside(guess);
    const Mask found = mask && (has_settled || abs(after_.t - before_.t) <= tolerance);

    // A root that seems to be at an end of the bracket is confirmed from just inside it.
    const Real inwards = where(before_.t < after_.t, 0.9, -0.9) * tolerance;
    const Real wanted = where(abs(guess - after_.t) < 0.5 * tolerance, after_.t - inwards,
                              where(abs(guess - before_.t) < 0.5 * tolerance, before_.t + inwards, guess));
    const Real next = where(probes_ < most_secant_probes, inside(wanted), middle());
    const Real root = where(has_settled, guess, secant(before_, after_));
    slope_ = where(mask, slope, slope_);
    last_.assign_where(mask, point);
    probe_ = where(found, where(is_inside(root), root, after_.t), where(mask, next, probe_));
    probes_ += where(mask, 1.0, 0.0);
    return found;
  }

 private:
  /// After this many probes only bisection is used, which must end.
  static constexpr double most_secant_probes = 20;

  HEMIOLA_INLINE static Real secant(const Point& a, const Point& b) { return b.t - (b.t - a.t) * (b.g / (b.g - a.g)); }

  HEMIOLA_INLINE Real middle() const { return before_.t + 0.5 * (after_.t - before_.t); }
  HEMIOLA_INLINE Mask is_inside(Real t) const { return min(before_.t, after_.t) < t && t < max(before_.t, after_.t); }
  HEMIOLA_INLINE Real inside(Real t) const { return where(is_inside(t), t, middle()); }

  Point before_;
  Point after_;
  Point last_;
  Real first_size_ = 0.0;
  Real slope_ = 0.0;
  Real probe_ = 0.0;
  Real probes_ = 0.0;
};

}  // namespace hemiola::detail
