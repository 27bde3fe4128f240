#pragma once

#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/simd/pack_math.hpp>
#include <hemiola/options.hpp>

namespace hemiola::detail {

/// What is known within a step of one way in which an event can occur. Values have the sign that makes it a rise to 0.
template <class Real>
struct EventTrack {
  enum Phase { no_rise, first_rise, after_rise };

  Real at_start;
  Real at_end;
  Real pending;  ///< 1 if the accepted step is still to be searched.

  // Inner steps resolve the fast part, but at low order, so what they saw only says where to look.
  Real phase;
  Real latest;
  Real trough_time;  ///< The lowest point before the first rise,
  Real trough;
  Real peak_time;  ///< and the highest after it.
  Real peak;
  Real crossing;
  Real slope;

  HEMIOLA_INLINE MaskOf<Real> is_in(Phase wanted) const { return phase == static_cast<double>(wanted); }
  HEMIOLA_INLINE void enter(MaskOf<Real> mask, Phase next) { phase = where(mask, static_cast<double>(next), phase); }

  /// Takes in the value g at the end t of an inner step of h.
  HEMIOLA_INLINE void follow(MaskOf<Real> mask, Real t, Real h, Real g) {
    const MaskOf<Real> waiting = mask && is_in(no_rise);
    const MaskOf<Real> lower = waiting && g < 0.0 && (latest >= 0.0 || g < trough);
    trough = where(lower, g, trough);
    trough_time = where(lower, t, trough_time);

    const MaskOf<Real> rises = waiting && latest < 0.0 && g >= 0.0;
    const MaskOf<Real> risen = rises || (mask && is_in(first_rise));
    if (any(risen)) {
      slope = where(rises, (g - latest) / h, slope);
      crossing = where(rises, t - g / slope, crossing);
      const MaskOf<Real> higher = rises || (risen && g > peak);
      peak = where(higher, g, peak);
      peak_time = where(higher, t, peak_time);
      enter(rises, first_rise);
      enter(risen && g < 0.0, after_rise);
    }
    latest = where(mask, g, latest);
  }
};

template <class Real>
struct EventState {
  Real time;   ///< When it occurred, or NaN.
  Real noise;  ///< A function that starts at 0 counts as 0 until a step ends further from it than this.
  EventTrack<Real> up;
  EventTrack<Real> down;

  HEMIOLA_INLINE MaskOf<Real> has_occurred() const { return abs(time) < infinity; }
};

/// Holds the state of the events, and follows their functions along the inner steps of a slow step.
template <class Real, int Capacity>
class EventWatch {
 public:
  using Mask = MaskOf<Real>;
  using Track = EventTrack<Real>;

  KOKKOS_FUNCTION EventWatch(const Event* rules, int count, Arena& arena)
      : states_(arena, count), values_(arena, count), rules_(rules), count_(count) {}

  HEMIOLA_INLINE int count() const { return count_; }
  HEMIOLA_INLINE bool stops(int e) const { return rules_[e].stop; }
  HEMIOLA_INLINE EventState<Real>& operator[](int e) { return states_.vector()[e]; }

  /// Where the event functions are to be evaluated, before any call that reads them.
  HEMIOLA_INLINE Vector<Real> values() { return values_.vector(); }

  /// Calls `visit(event, number of the track, track, its value)` for each way in which an event can occur.
  template <class Visit>
  HEMIOLA_INLINE void for_each_track(const Visit& visit) {
    for (int number = 0; number < 2 * count_; ++number) {
      const int e = number / 2;
      const bool rising = number % 2 == 0;
      if (rules_[e].direction == (rising ? Event::Direction::down : Event::Direction::up)) continue;
      EventState<Real>& event = (*this)[e];
      const Real g = where(abs(values()[e]) < event.noise, 0.0, values()[e]);
      visit(event, number, rising ? event.up : event.down, rising ? g : -g);
    }
  }

  HEMIOLA_INLINE void set_direction(Mask mask, Mask backwards) {
    direction_ = where(mask, where(backwards, -1.0, 1.0), direction_);
  }
  HEMIOLA_INLINE Mask is_after(Real t, Real earlier) const { return direction_ * (t - earlier) > 0.0; }

  /// These lanes are about to attempt a step from t.
  HEMIOLA_INLINE void begin_attempt(Mask mask, Real t) {
    t_ = where(mask, t, t_);
    for_each_track([&](EventState<Real>& /*event*/, int /*number*/, Track& track, Real /*g*/) {
      track.enter(mask, Track::no_rise);
      track.latest = where(mask, track.at_start, track.latest);
    });
  }

  /// Takes in the values at the end t of an inner step. A time that has been passed before is not looked at again.
  HEMIOLA_INLINE void observe(Mask accepted, Real t) {
    const Mask mask = accepted && is_after(t, t_);
    for_each_track(
        [&](EventState<Real>& /*event*/, int /*number*/, Track& track, Real g) { track.follow(mask, t, t - t_, g); });
    t_ = where(mask, t, t_);
  }

 private:
  Storage<EventState<Real>, Capacity> states_;
  Storage<Real, Capacity> values_;
  Real t_ = 0.0;
  Real direction_ = 1.0;
  const Event* rules_;
  int count_;
};

}  // namespace hemiola::detail
