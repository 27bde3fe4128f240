#pragma once

#include <hemiola/detail/plan/time_resolution.hpp>
#include <hemiola/event.hpp>
#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/memory/aside.hpp>

namespace hemiola::detail {

/// An event function at its latest point, with its divided differences over the points before.
template <class Real>
struct EventCurve {
  Real g;
  Real slope;
  Real bend;  ///< Without its sign.

  HEMIOLA_INLINE void assign_where(MaskOf<Real> mask, const EventCurve& other) {
    g = where(mask, other.g, g);
    slope = where(mask, other.slope, slope);
    bend = where(mask, other.bend, bend);
  }

  /// With a point that lies h further on. `h_before` led to the latest one, or is 0 if that stands alone.
  HEMIOLA_INLINE EventCurve extended(Real value, Real h, Real h_before) const {
    const Real next_slope = (value - g) / h;
    return {value, next_slope, where(h_before == 0.0, 0.0, abs((next_slope - slope) / (h + h_before)))};
  }

  HEMIOLA_INLINE MaskOf<Real> rises_to(Real next) const { return g < 0.0 && next >= 0.0; }
  HEMIOLA_INLINE MaskOf<Real> falls_to(Real next) const { return g > 0.0 && next <= 0.0; }

  HEMIOLA_INLINE Real swing(const EventCurve& next, Real h) const { return 3.0 * max(bend, next.bend) * h * h; }

  /// A quick proof that there is neither a crossing nor a doubt.
  HEMIOLA_INLINE MaskOf<Real> is_clear_of(const EventCurve& next, Real h) const {
    return min(g * next.g, g * (g + slope * h)) > 0.0 && abs(g + next.g) >= swing(next, h);
  }

  /// How far it may swing on its way to the next point, if that could take it through 0 and back. Otherwise 0. The
  /// straight continuation bounds a convex function, even one with a kink.
  HEMIOLA_INLINE Real doubt(const EventCurve& next, Real h) const {
    const Real straight = slope * h;
    const MaskOf<Real> has_turned =
        (rises_to(g + straight) && next.g < 0.0) || (falls_to(g + straight) && next.g > 0.0);
    return where(abs(g) + abs(next.g) < swing(next, h) || has_turned, max(swing(next, h), abs(straight)), 0.0);
  }
};

template <class Real>
struct EventState {
  Real time;        ///< When it first occurred, or NaN.
  Real dead_band;   ///< A function that starts at 0 counts as 0 until a step ends further from it than this.
  Real resolution;  ///< How far the tolerances move the function.
  Real doubt;       ///< The largest in this attempt. It is infinite where the sign has changed.
  Real unlocated;   ///< Its value before a change of sign whose time is still to be found, or 0.
  EventCurve<Real> at_start;
  EventCurve<Real> latest;

  HEMIOLA_INLINE MaskOf<Real> has_occurred() const { return abs(time) < infinity; }
};

/// Holds the state of the events, and follows their functions along an attempt: through the ends of its inner steps, if
/// it has any, to its own. Inner steps resolve the fast part, but at low order. So the watch only says where to look.
template <class Real, int Capacity, int KnownCount = -1>
class EventWatch {
 public:
  using Mask = MaskOf<Real>;

  /// The part of an attempt outside which no event occurs, and the longest stretch between two points in it.
  struct Window {
    Real from = 0.0;
    Real first = 0.0;  ///< The end of the first stretch that was noted.
    Real to = 0.0;
    Real stride = 0.0;      ///< 0 if there is no such part.
    Mask has_doubt{false};  ///< Otherwise it has only plain crossings.
  };

  KOKKOS_FUNCTION EventWatch(const Event* rules, int count, Arena& arena)
      : states_(arena, count), values_(arena, count), rules_(rules), count_(count) {}

  HEMIOLA_INLINE int count() const { return KnownCount >= 0 ? KnownCount : count_; }
  HEMIOLA_INLINE bool stops(int e) const { return rules_[e].stop; }
  HEMIOLA_INLINE EventState<Real>& operator[](int e) { return states_.vector()[e]; }
  HEMIOLA_INLINE const Window& window() const { return window_; }

  /// The time of the latest point, and whether it stands alone.
  HEMIOLA_INLINE Real time() const { return t_; }
  HEMIOLA_INLINE Mask lacks_past() const { return h_ == 0.0; }

  /// Where the event functions are to be evaluated, before any call that reads them.
  HEMIOLA_INLINE Vector<Real> values() { return values_.vector(); }

  /// One of those. A point at which it has none is passed over.
  HEMIOLA_INLINE Real value(int e) {
    const Real size = abs(values()[e]);
    return where(size >= (*this)[e].dead_band, values()[e], where(size <= infinity, 0.0, (*this)[e].latest.g));
  }

  HEMIOLA_INLINE void await_every_occurrence(bool every) { awaits_every_ = every; }
  HEMIOLA_INLINE Mask awaits(int e) { return Mask(awaits_every_) || !(*this)[e].has_occurred(); }

  HEMIOLA_INLINE Mask awaits_any() {
    Mask awaiting(false);
    for (int e = 0; e < count(); ++e) awaiting = awaiting || awaits(e);
    return awaiting;
  }

  /// Whether the event occurs if its function goes from the latest point to this value.
  HEMIOLA_INLINE Mask occurs_by(int e, Real next) {
    const EventCurve<Real>& curve = (*this)[e].latest;
    const Event::Direction direction = rules_[e].direction;
    return awaits(e) && ((Mask(direction != Event::Direction::down) && curve.rises_to(next)) ||
                         (Mask(direction != Event::Direction::up) && curve.falls_to(next)));
  }

  HEMIOLA_INLINE Real way() const { return way_; }
  HEMIOLA_INLINE void set_way(Mask mask, Mask backwards) { way_ = where(mask, where(backwards, -1.0, 1.0), way_); }
  HEMIOLA_INLINE Mask is_after(Real t, Real earlier) const { return way_ * (t - earlier) > 0.0; }

  /// The next attempt starts from the latest point.
  HEMIOLA_INLINE void commit(Mask mask) {
    for (int e = 0; e < count(); ++e) {
      EventState<Real>& event = (*this)[e];
      event.at_start.assign_where(mask, event.latest);
      event.dead_band = where(mask && event.latest.g != 0.0, 0.0, event.dead_band);
    }
    h_at_start_ = where(mask, h_, h_at_start_);
  }

  /// The slopes and bends of the latest point have been set as over a stretch of h, or are unknown if that is 0.
  HEMIOLA_INLINE void set_past(Mask mask, Real h) { h_ = where(mask, h, h_); }

  /// Goes back to the start t of the attempt, and forgets its window.
  HEMIOLA_INLINE void rewind(Mask mask, Real t) {
    for (int e = 0; e < count(); ++e) {
      EventState<Real>& event = (*this)[e];
      event.latest.assign_where(mask, event.at_start);
      event.doubt = where(mask, 0.0, event.doubt);
    }
    t_ = where(mask, t, t_);
    h_ = where(mask, h_at_start_, h_);
    turn_ = where(mask, not_a_number, turn_);
    window_.stride = where(mask, 0.0, window_.stride);
    window_.has_doubt = window_.has_doubt && !mask;
  }

  HEMIOLA_INLINE void expect_end(Real t_next) { t_next_ = t_next; }

  /// Takes in the values at the end t of an inner step. A point that nearly repeats a time would spoil the slopes.
  HEMIOLA_INLINE void observe(Mask accepted, Real t) {
    const Real h = way_ * (t - t_);
    advance(accepted && h > 1e-6 * abs(h_) && way_ * (t_next_ - t) > 0.5 * h, t);
  }

  /// Whether the values at t leave room for a swing through 0 that the tolerances can resolve.
  HEMIOLA_INLINE Mask doubts(Real t) {
    Mask doubted(false);
    for (int e = 0; e < count(); ++e) {
      const EventState<Real>& event = (*this)[e];
      const Real doubt = event.latest.doubt(event.latest.extended(value(e), t - t_, h_), t - t_);
      doubted = doubted || (awaits(e) && doubt > event.resolution);
    }
    return doubted;
  }

  /// Makes the values at t the latest point.
  HEMIOLA_INLINE void advance(Mask mask, Real t) {
    const Real h = t - t_;
    for (int e = 0; e < count(); ++e) {
      EventState<Real>& event = (*this)[e];
      const EventCurve<Real> next = event.latest.extended(value(e), h, h_);
      const Mask is_plain = !lacks_past() && event.latest.is_clear_of(next, h);
      if (const Mask noted = mask && !is_plain && awaits(e); any(noted)) note(noted, e, next, t);
      event.latest.assign_where(mask, next);
    }
    t_ = where(mask, t, t_);
    h_ = where(mask, h, h_);
  }

 private:
  /// Takes the stretch from the latest point to t into the window, if it needs a closer look. At full order a crossing
  /// may lie a little to either side, so the window also reaches towards the crossings of the other direction around
  /// it.
  HEMIOLA_OUTLINED void note(Mask mask, int e, const EventCurve<Real>& next, Real t) {
    EventState<Real>& event = (*this)[e];
    const Real doubt = where(lacks_past(), infinity, event.latest.doubt(next, t - t_));
    const Mask occurs = occurs_by(e, next.g);
    const Mask turns = mask && (event.latest.rises_to(next.g) || event.latest.falls_to(next.g));
    const Mask is_first = window_.stride == 0.0;
    const Real from = where(is_first && occurs && abs(turn_) < infinity, 0.5 * (turn_ + t_), t_);
    turn_ = where(turns, t, turn_);
    mask = mask && (doubt > 0.0 || occurs || (turns && !is_first));
    event.doubt = where(mask, where(occurs, infinity, max(event.doubt, doubt)), event.doubt);
    window_.from = where(mask && is_first, from, window_.from);
    window_.first = where(mask && is_first, t, window_.first);
    window_.to = where(mask, t, window_.to);
    window_.stride = where(mask, max(window_.stride, max(abs(t - t_), resolution_at(t))), window_.stride);
    window_.has_doubt = window_.has_doubt || (mask && doubt > 0.0);
  }

  Storage<EventState<Real>, Capacity> states_;
  Storage<Real, Capacity> values_;
  HEMIOLA_ASIDE(Window, window_, {});
  Real t_ = 0.0;
  Real h_ = 0.0;
  HEMIOLA_ASIDE(Real, h_at_start_, 0.0);
  HEMIOLA_ASIDE(Real, turn_, not_a_number);  ///< Just after the latest change of sign.
  Real t_next_ = 0.0;
  Real way_ = 1.0;
  const Event* rules_;
  int count_;
  bool awaits_every_ = false;
};

}  // namespace hemiola::detail
