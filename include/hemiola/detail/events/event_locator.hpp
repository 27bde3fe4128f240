#pragma once

#include <hemiola/detail/events/root_search.hpp>
#include <hemiola/detail/model/bound_model.hpp>

namespace hemiola::detail {

/// Finds when each event first occurs in each lane. It searches an accepted step for one event after another, and the
/// driver fetches the states that it asks for.
template <class Bound>
class EventLocator {
 public:
  using Real = typename Bound::Real;
  using Mask = MaskOf<Real>;
  using Vector = typename Bound::Space::Vector;
  using ConstVector = typename Bound::Space::ConstVector;

  KOKKOS_FUNCTION explicit EventLocator(Bound& model) : model_(model) {}

  KOKKOS_FUNCTION void start(Mask mask, Real t, ConstVector y, Vector scratch, Mask backwards) {
    origin_ = where(mask, t, origin_);
    searching_ = searching_ && !mask;
    stopped_ = stopped_ && !mask;
    evaluate(t, y);
    watch().set_direction(mask, backwards);
    Mask at_zero(false);
    for (int e = 0; e < count(); ++e) {
      watch()[e].time = where(mask, not_a_number, watch()[e].time);
      watch()[e].noise = where(mask, where(watch().values()[e] == 0.0, infinity, 0.0), watch()[e].noise);
      at_zero = at_zero || (mask && watch().values()[e] == 0.0);
    }
    for_each_track([&](State& /*event*/, int /*number*/, Track& track, Real g) {
      track.at_start = where(mask, g, track.at_start);
      track.pending = where(mask, 0.0, track.pending);
    });
    if (any(at_zero)) measure_noise(t, y, scratch);
    move_on(Mask(false), mask, t);
  }

  /// Evaluates the functions at the end of an attempt. Returns the lanes in which one that is still awaited has no
  /// value.
  HEMIOLA_INLINE Mask look_ahead(Mask mask, Real t_next, ConstVector y_next) {
    Mask undefined(false);
    if (any(mask)) evaluate(t_next, y_next);
    for (int e = 0; e < count(); ++e) {
      undefined = undefined || (mask && !watch()[e].has_occurred() && !(abs(watch().values()[e]) <= infinity));
    }
    return undefined;
  }

  /// After `look_ahead`, begins a search in those accepted steps in which an event may lie.
  HEMIOLA_INLINE void examine(Mask accepted, Real t, Real t_next) {
    Mask suspect(false);
    for_each_track([&](State& event, int /*number*/, Track& track, Real g) {
      track.at_end = where(accepted, g, track.at_end);
      const Mask pending = accepted && !event.has_occurred() && (ends_bracket(track) || !track.is_in(Track::no_rise));
      track.pending = where(pending, 1.0, track.pending);
      suspect = suspect || pending;
    });
    if (!any(suspect)) return;
    t_ = where(suspect, t, t_);
    t_next_ = where(suspect, t_next, t_next_);
    open_next(suspect);
  }

  /// The lanes that want the state at `probe()`.
  HEMIOLA_INLINE Mask searching() const { return searching_; }
  HEMIOLA_INLINE Real probe() const { return search_.probe(); }

  /// Returns the lanes that have now finished with their step, and found that an event stops them at `stop_time()`.
  HEMIOLA_OUTLINED Mask take(Mask mask, ConstVector y) {
    evaluate(probe(), y);
    Real value = 0.0;
    for_each_track(
        [&](State& /*event*/, int number, Track& /*track*/, Real g) { value = where(track_ == number, g, value); });
    const Real tolerance = 0.1 * model_.tolerances.least_rtol * abs(probe() - origin_);
    const auto outcome = search_.take(mask, value, max(tolerance, 4 * epsilon_of<Real> * abs(probe())));

    for_each_track([&](State& event, int number, Track& track, Real /*g*/) {
      const Mask is_first = outcome.found && track_ == number && !watch().is_after(probe(), event.time);
      event.time = where(is_first, probe(), event.time);
      // The inner steps were wrong, which leaves the ends of the step.
      const Mask refuted = outcome.refuted && track_ == number;
      track.enter(refuted, Track::no_rise);
      track.pending = where(refuted && ends_bracket(track), 1.0, track.pending);
    });
    const Mask closed = outcome.found || outcome.refuted;
    searching_ = searching_ && !closed;
    open_next(closed);
    return cut_at_stop(closed && !searching_);
  }

  HEMIOLA_INLINE Mask stopped() const { return stopped_; }
  HEMIOLA_INLINE Real stop_time() const { return t_next_; }

  /// Some lanes now stand at the end of their step, and some are to attempt their next one from t.
  HEMIOLA_INLINE void move_on(Mask moved, Mask attempting, Real t) {
    for_each_track([&](State& event, int /*number*/, Track& track, Real /*g*/) {
      track.at_start = where(moved, track.at_end, track.at_start);
      event.noise = where(moved && track.at_end != 0.0, 0.0, event.noise);
    });
    if (count() > 0) watch().begin_attempt(attempting, t);
  }

  template <class Members>
  HEMIOLA_INLINE void store(int lane, const Members& members, std::int64_t member) {
    for (int e = 0; e < count(); ++e) members.set_event_time(member, e, get_lane(watch()[e].time, lane));
  }

 private:
  using State = EventState<Real>;
  using Track = EventTrack<Real>;

  HEMIOLA_INLINE auto& watch() { return model_.watch; }
  HEMIOLA_INLINE int count() const { return model_.watch.count(); }

  template <class Visit>
  HEMIOLA_INLINE void for_each_track(const Visit& visit) {
    if (count() > 0) watch().for_each_track(visit);
  }

  HEMIOLA_INLINE void evaluate(Real t, ConstVector y) {
    if (count() > 0) model_.evaluator.evaluate_events(t, y, watch().values());
  }

  HEMIOLA_INLINE static Mask ends_bracket(const Track& track) { return track.at_start < 0.0 && track.at_end >= 0.0; }

  /// The states moved within their tolerances, and unevenly, so that a difference of two of them moves too.
  struct Nudged : Lazy {
    ConstVector y;
    Tolerances tolerances;

    template <class Index>
    HEMIOLA_INLINE auto operator[](Index index) const {
      return gather<Real>(index, [this](int i) {
        const double share = 0.3 + 0.7 * (0.618 * i - floor(0.618 * i));
        return y[i] + share * (tolerances.atol[i] + tolerances.rtol[i] * abs(y[i]));
      });
    }
  };

  /// How far the tolerances move the functions that start at 0.
  HEMIOLA_OUTLINED void measure_noise(Real t, ConstVector y, Vector moved) {
    model_.space_at(0).assign(moved, Nudged{{}, y, model_.tolerances});
    evaluate(t, moved);
    for (int e = 0; e < count(); ++e) {
      const Real change = abs(watch().values()[e]);
      watch()[e].noise = where(watch()[e].noise == infinity, where(change < infinity, change, 0.0), watch()[e].noise);
    }
  }

  HEMIOLA_OUTLINED void open_next(Mask mask) {
    for_each_track([&](State& /*event*/, int number, Track& track, Real /*g*/) {
      const Mask opened = mask && !searching_ && track.pending == 1.0;
      if (!any(opened)) return;
      search_.open(opened, bracket_of(track));
      track.pending = where(opened, 0.0, track.pending);
      track_ = where(opened, static_cast<double>(number), track_);
      searching_ = searching_ || opened;
    });
  }

  /// The ends of the step serve where they lie on the two sides of the first rise. Otherwise the inner steps' trough
  /// or peak does, once a value at full order has confirmed it.
  HEMIOLA_INLINE Bracket<Real> bracket_of(const Track& track) const {
    const Mask seen = !track.is_in(Track::no_rise);
    const Mask from_trough = seen && !(track.at_start < 0.0);
    const Mask to_peak = seen && (track.is_in(Track::after_rise) || !(track.at_end >= 0.0));
    const Real slope = where(seen, track.slope, (track.at_end - track.at_start) / (t_next_ - t_));
    return {where(from_trough, track.trough_time, t_),
            where(to_peak, track.peak_time, t_next_),
            from_trough,
            to_peak,
            where(seen, track.crossing, t_ - track.at_start / slope),
            slope};
  }

  /// Ends the step at the earliest event that stops, and forgets the events after it.
  HEMIOLA_INLINE Mask cut_at_stop(Mask mask) {
    auto& watch = model_.watch;
    Mask stopping(false);
    for (int e = 0; e < watch.count(); ++e) {
      if (!watch.stops(e)) continue;
      const Mask occurred = mask && watch[e].has_occurred();
      t_next_ = where(occurred && watch.is_after(t_next_, watch[e].time), watch[e].time, t_next_);
      stopping = stopping || occurred;
    }
    for (int e = 0; e < watch.count(); ++e) {
      watch[e].time = where(stopping && watch.is_after(watch[e].time, t_next_), not_a_number, watch[e].time);
    }
    stopped_ = stopped_ || stopping;
    return stopping;
  }

  RootSearch<Real> search_;
  Real origin_ = 0.0;
  Real t_ = 0.0;
  Real t_next_ = 0.0;
  Real track_ = 0.0;  ///< The number of the one that each lane is searching.
  Bound& model_;
  Mask searching_{false};
  Mask stopped_{false};
};

}  // namespace hemiola::detail
