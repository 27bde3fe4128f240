#pragma once

#include <hemiola/detail/plan/time_resolution.hpp>

namespace hemiola::detail {

/// Takes an EventWatch through an accepted step once more, at full order. Within the watch's window it chooses points
/// so close that no function can pass through 0 and back between two of them.
template <class Real>
class StepScan {
 public:
  using Mask = MaskOf<Real>;

  HEMIOLA_INLINE Real probe() const { return probe_; }

  /// The lanes that have not yet come to the end of their step.
  template <class Watch>
  HEMIOLA_INLINE Mask goes_on(const Watch& watch) const {
    return watch.time() != t_next_;
  }

  /// The step runs from t to where the watch stands. `aim` must follow.
  template <class Watch>
  HEMIOLA_INLINE void open(Mask mask, Watch& watch, Real t) {
    t_next_ = where(mask, watch.time(), t_next_);
    from_ = where(mask, watch.window().from, from_);
    first_ = where(mask, watch.window().first, first_);
    to_ = where(mask, watch.window().to, to_);
    longest_ = where(mask, watch.window().stride, longest_);
    stride_ = where(mask, longest_, stride_);
    growth_ = where(mask, first_growth, growth_);
    is_wary_ = (mask && watch.window().has_doubt) || (is_wary_ && !mask);
    watch.rewind(mask, t);
  }

  /// Chooses the next point. With no past to judge it by, that is a very near one.
  template <class Watch>
  HEMIOLA_INLINE void aim(Mask mask, const Watch& watch) {
    const Real t = watch.time();
    const Real shortest = max(2.0 * resolution_at(t), 0x1p-30 * longest_);
    const Real length =
        max(where(is_wary_ && watch.lacks_past(), stride_ * (1 / (first_growth * first_growth)), stride_), shortest);
    const Real ahead = where(abs(to_ - t) <= 1.25 * length, to_, t + watch.way() * length);
    const Real within = where(!is_wary_ && watch.is_after(first_, t), first_, ahead);
    const Mask is_early = watch.is_after(from_, t);
    const Mask is_late = !watch.is_after(to_, t);
    probe_ = where(mask, where(is_early, from_, where(is_late, t_next_, within)), probe_);
    const Mask is_trusted = !is_wary_ || is_early || is_late || watch.lacks_past() || length == shortest;
    is_trusted_ = (mask && is_trusted) || (is_trusted_ && !mask);
  }

  /// Of the values at `probe()`. Returns the lanes in which the point stands. The others need a nearer one.
  template <class Watch>
  HEMIOLA_INLINE Mask judge(Mask mask, Watch& watch) {
    const Mask doubted = mask && !is_trusted_ && watch.doubts(probe_);
    const Real length = abs(probe_ - watch.time());
    growth_ = where(doubted, 2.0, growth_);
    stride_ = where(mask && !is_at_window(), where(doubted, 0.5 * length, min(growth_ * length, longest_)), stride_);
    return mask && !doubted;
  }

  /// The leap to the start of the window says nothing about what follows.
  template <class Watch>
  HEMIOLA_INLINE void advance(Mask mask, Watch& watch) const {
    watch.advance(mask, probe_);
    watch.set_past(mask && is_at_window(), 0.0);
  }

 private:
  static constexpr double first_growth = 8;

  HEMIOLA_INLINE Mask is_at_window() const { return probe_ == from_; }

  Real t_next_ = 0.0;
  Real from_ = 0.0;
  Real first_ = 0.0;
  Real to_ = 0.0;
  Real longest_ = 0.0;
  Real stride_ = 0.0;
  Real growth_ = 0.0;
  Real probe_ = 0.0;
  Mask is_wary_{false};
  Mask is_trusted_{false};
};

}  // namespace hemiola::detail
