#pragma once

#include <hemiola/model/event_watch.hpp>

namespace hemiola::detail {

/// Finds, in each lane, when the event function g first rises through 0. It is a secant search kept inside a
/// bracket, and the driver fetches the values of g that it asks for.
template <class Real>
class EventLocator {
 public:
  using Mask = MaskOf<Real>;

  KOKKOS_FUNCTION explicit EventLocator(double rtol) : rtol_(rtol) {}

  KOKKOS_FUNCTION void start(Mask mask, Real t) {
    origin_ = where(mask, t, origin_);
    time_ = where(mask, not_a_number, time_);
    armed_ = armed_ || mask;
    searching_ = searching_ && !mask;
  }

  /// Begins a search in those accepted steps in which the event may lie.
  KOKKOS_FUNCTION void examine(Mask accepted, const Step<Real>& step, Real g, Real g_next,
                               const EventWatch<Real>& watch) {
    const Mask bracketed = g_next > 0.0;
    const Mask opened = accepted && armed_ && g <= 0.0 && (bracketed || watch.crossed);
    if (!any(opened)) return;
    const Mask hinted = watch.crossed && (watch.crossing - step.t) * (step.t_next - watch.crossing) > 0.0;
    const Real slope = where(hinted, watch.slope, (g_next - g) / step.h);
    const Real guess = where(hinted, watch.crossing, step.t - g / slope);

    below_ = where(opened, step.t, below_);
    above_ = where(opened, step.t_next, above_);
    slope_ = where(opened, slope, slope_);
    // If only the inner steps saw g above 0, a value at full order must confirm it first.
    probe_ = where(opened, where(bracketed, within_bracket(guess), watch.peak_time), probe_);
    probes_ = where(opened, 0.0, probes_);
    unconfirmed_ = (opened && !bracketed) || (unconfirmed_ && !opened);
    searching_ = searching_ || opened;
  }

  /// The lanes that want g at `probe()`.
  HEMIOLA_INLINE Mask searching() const { return searching_; }
  HEMIOLA_INLINE Real probe() const { return probe_; }

  KOKKOS_FUNCTION void take(Mask mask, Real g) {
    const Mask positive = g > 0.0;
    const Mask refuted = mask && unconfirmed_ && !positive;
    unconfirmed_ = unconfirmed_ && !mask;
    above_ = where(mask && positive, probe_, above_);
    below_ = where(mask && !positive, probe_, below_);

    const Mask has_secant = probes_ > 0.0;
    const Real secant = probe_ - g / where(has_secant, (g - last_g_) / (probe_ - last_probe_), slope_);
    const Real tolerance = max(0.1 * rtol_ * abs(probe_ - origin_), 4 * epsilon * abs(probe_));
    const Mask converged = g == 0.0 || (has_secant && abs(secant - probe_) <= tolerance);
    const Mask found = mask && !refuted && (converged || abs(above_ - below_) <= tolerance);
    const Real next = where(probes_ < most_secant_probes, within_bracket(secant), 0.5 * (below_ + above_));

    time_ = where(found, where(g == 0.0, probe_, where(converged, secant, next)), time_);
    armed_ = armed_ && !found;
    searching_ = searching_ && !found && !refuted;
    last_g_ = where(mask, g, last_g_);
    last_probe_ = where(mask, probe_, last_probe_);
    probe_ = where(mask, next, probe_);
    probes_ += where(mask, 1.0, 0.0);
  }

  /// NaN until the event has been found.
  HEMIOLA_INLINE Real time() const { return time_; }

 private:
  /// After this many probes only bisection is used, which must end.
  static constexpr double most_secant_probes = 20;

  HEMIOLA_INLINE Real within_bracket(Real t) const {
    return where((t - below_) * (above_ - t) > 0.0, t, 0.5 * (below_ + above_));
  }

  Real origin_ = 0.0;
  Real time_ = not_a_number;
  Real below_ = 0.0;
  Real above_ = 0.0;
  Real slope_ = 0.0;
  Real probe_ = 0.0;
  Real probes_ = 0.0;
  Real last_probe_ = 0.0;
  Real last_g_ = 0.0;
  double rtol_;
  Mask armed_{false};
  Mask searching_{false};
  Mask unconfirmed_{false};
};

}  // namespace hemiola::detail
