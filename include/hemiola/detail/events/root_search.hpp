#pragma once

#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// Where a function is thought to rise to 0.
template <class Real>
struct Bracket {
  Real below;  ///< A time at which it is negative,
  Real above;  ///< and a later one at which it is not.
  MaskOf<Real> doubts_below;
  MaskOf<Real> doubts_above;
  Real guess;
  Real slope;
};

/// A secant search in each lane, kept inside a bracket. Its owner fetches the values that it asks for.
template <class Real>
class RootSearch {
 public:
  using Mask = MaskOf<Real>;

  struct Outcome {
    Mask found;    ///< The root is at `probe()`.
    Mask refuted;  ///< An end of the bracket that was in doubt has the wrong sign.
  };

  HEMIOLA_INLINE Real probe() const { return probe_; }

  KOKKOS_FUNCTION void open(Mask mask, const Bracket<Real>& bracket) {
    below_ = where(mask, bracket.below, below_);
    above_ = where(mask, bracket.above, above_);
    guess_ = where(mask, bracket.guess, guess_);
    slope_ = where(mask, bracket.slope, slope_);
    doubts_below_ = (mask && bracket.doubts_below) || (doubts_below_ && !mask);
    doubts_above_ = (mask && bracket.doubts_above) || (doubts_above_ && !mask);
    probes_ = where(mask, 0.0, probes_);
    probe_ = where(mask, opening_probe(), probe_);
  }

  /// Takes the value at `probe()`. The root is wanted to within `tolerance`.
  KOKKOS_FUNCTION Outcome take(Mask mask, Real g, Real tolerance) {
    const Mask checked_above = mask && doubts_above_;
    const Mask checked_below = mask && doubts_below_ && !checked_above;
    const Mask checked = checked_above || checked_below;
    doubts_above_ = doubts_above_ && !checked_above;
    doubts_below_ = doubts_below_ && !checked_below;
    const Mask found = refine(mask && !checked, g, tolerance);
    probe_ = where(checked, opening_probe(), probe_);
    return {found, (checked_above && !(g >= 0.0)) || (checked_below && !(g < 0.0))};
  }

 private:
  /// After this many probes only bisection is used, which must end.
  static constexpr double most_secant_probes = 20;

  HEMIOLA_INLINE Mask is_inside(Real t) const { return (t - below_) * (above_ - t) > 0.0; }
  HEMIOLA_INLINE Real inside(Real t) const { return where(is_inside(t), t, 0.5 * (below_ + above_)); }
  HEMIOLA_INLINE Real opening_probe() const {
    return where(doubts_above_, above_, where(doubts_below_, below_, inside(guess_)));
  }

  HEMIOLA_INLINE Mask refine(Mask mask, Real g, Real tolerance) {
    above_ = where(mask && g >= 0.0, probe_, above_);
    below_ = where(mask && !(g >= 0.0), probe_, below_);
    const Mask has_secant = probes_ > 0.0;
    const Real secant = probe_ - g / where(has_secant, (g - last_g_) / (probe_ - last_probe_), slope_);
    // A function that stays at 0 after its root has not converged by being 0.
    const Mask converged = has_secant && abs(secant - probe_) <= tolerance && (g != 0.0 || last_g_ > 0.0);
    const Mask found = mask && (converged || abs(above_ - below_) <= tolerance);
    // A root at an end of the bracket is confirmed from just inside it.
    const Real perturbation = where(below_ < above_, 0.5, -0.5) * tolerance;
    const Real wanted = where(abs(secant - above_) <= tolerance, above_ - perturbation,
                              where(abs(secant - below_) <= tolerance, below_ + perturbation, secant));
    const Real next = where(probes_ < most_secant_probes, inside(wanted), 0.5 * (below_ + above_));
    const Real root = where(is_inside(secant), secant, where(abs(above_ - probe_) <= tolerance, above_, probe_));
    last_g_ = where(mask, g, last_g_);
    last_probe_ = where(mask, probe_, last_probe_);
    probe_ = where(found, root, where(mask, next, probe_));
    probes_ += where(mask, 1.0, 0.0);
    return found;
  }

  Real below_ = 0.0;
  Real above_ = 0.0;
  Real guess_ = 0.0;
  Real slope_ = 0.0;
  Real probe_ = 0.0;
  Real probes_ = 0.0;
  Real last_probe_ = 0.0;
  Real last_g_ = 0.0;
  Mask doubts_below_{false};
  Mask doubts_above_{false};
};

}  // namespace hemiola::detail
