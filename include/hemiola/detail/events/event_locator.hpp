#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/events/occurrence_log.hpp>
#include <hemiola/detail/events/root_search.hpp>
#include <hemiola/detail/events/step_scan.hpp>
#include <hemiola/detail/model/bound_model.hpp>
#include <hemiola/kernels/memory/aside.hpp>

namespace hemiola::detail {

/// Finds when events occur in each lane. It scans an accepted step, searches each stretch in which a sign changes for
/// one event after another, and the driver fetches the states that it asks for.
template <class Bound, class Members>
class EventLocator {
 public:
  using Real = typename Bound::Real;
  using Mask = MaskOf<Real>;
  using Vector = typename Bound::Space::Vector;
  using ConstVector = typename Bound::Space::ConstVector;

  KOKKOS_FUNCTION EventLocator(Bound& model, const Members& members) : log_(members), model_(model) {
    watch().await_every_occurrence(log_.is_wanted());
  }

  HEMIOLA_INLINE void load(int lane, std::int64_t member) { log_.load(lane, member); }

  KOKKOS_FUNCTION void start(Mask mask, Real t, ConstVector y, Vector scratch, Mask backwards) {
    origin_ = where(mask, t, origin_);
    assign(mask, Task::none);
    stopped_ = stopped_ && !mask;
    if (count() == 0) return;
    evaluate(t, y);
    watch().set_way(mask, backwards);
    Mask at_zero(false);
    for (int e = 0; e < count(); ++e) {
      watch()[e].time = where(mask, not_a_number, watch()[e].time);
      watch()[e].unlocated = where(mask, 0.0, watch()[e].unlocated);
      watch()[e].latest.assign_where(mask, {watch().values()[e], 0.0, 0.0});
      at_zero = at_zero || (mask && watch().values()[e] == 0.0);
    }
    watch().commit(mask);
    watch().rewind(mask, t);
    log_.mark(mask);
    if (any(at_zero)) measure_resolution(at_zero, t, y, scratch);
    for (int e = 0; e < count(); ++e) {
      State& event = watch()[e];
      event.dead_band = where(mask, where(event.at_start.g == 0.0, event.resolution, 0.0), event.dead_band);
    }
  }

  /// At the start and after a switch, the functions have no past by which to judge a step of h. So their slopes and
  /// bends are taken along the tangent of the solution.
  HEMIOLA_OUTLINED void take_bearings(Mask mask, Real t, Real h, ConstVector y, Vector tangent, Vector ahead) {
    if (count() == 0) return;
    const Real delta = watch().way() * max(0x1p-10 * h, 8.0 * resolution_at(t));
    model_.evaluator.evaluate(part::all, t, y, tangent);
    Mask is_known = mask;
    for (int k = 1; k <= 2; ++k) {
      model_.space.assign(ahead, y + (static_cast<double>(k) * delta) * tangent);
      evaluate(t + static_cast<double>(k) * delta, ahead);
      for (int e = 0; e < count(); ++e) {
        EventCurve<Real>& curve = watch()[e].latest;
        const Real slope = (watch().values()[e] - curve.g) / (static_cast<double>(k) * delta);
        curve.assign_where(mask, {curve.g, slope, abs((slope - curve.slope) / delta)});
        is_known = is_known && (abs(slope) < infinity || !watch().awaits(e));
      }
    }
    watch().set_past(mask, where(is_known, delta, 0.0));
    watch().commit(mask);
  }

  HEMIOLA_INLINE void expect_end(Real t_next) { watch().expect_end(t_next); }

  /// Evaluates the functions at the end of an attempt, which fails if one that is still awaited has no value.
  HEMIOLA_INLINE void look_ahead(Mask mask, Real t_next, ConstVector y_next, LaneStatus<Real>& status) {
    if (count() == 0 || !often(mask && watch().awaits_any())) return;
    evaluate(t_next, y_next);
    for (int e = 0; e < count(); ++e) {
      status.raise(mask && watch().awaits(e) && !(abs(watch().values()[e]) <= infinity), Status::not_finite);
    }
  }

  /// After `look_ahead`, begins a scan of those accepted steps from (t, y) in which an event may lie.
  HEMIOLA_INLINE void examine(Mask accepted, Real t, Real t_next, ConstVector y, Vector scratch) {
    if (count() == 0) return;
    accepted = accepted && watch().awaits_any();
    if (!often(accepted)) return;
    watch().advance(accepted, t_next);
    if (const Mask suspect = accepted && watch().window().stride > 0.0; any(suspect)) open_scan(suspect, t, y, scratch);
  }

  /// The lanes that want the state at `probe()`, and how many they have had in this step.
  HEMIOLA_INLINE Mask searching() const { return !is_at(Task::none); }
  HEMIOLA_INLINE Real probe() const { return probe_; }
  HEMIOLA_INLINE Real probes() const { return probes_; }

  /// Returns the lanes that an event stops at this y, whose time `probe()` remains.
  HEMIOLA_OUTLINED Mask take(Mask mask, ConstVector y) {
    const Mask scanning = mask && is_at(Task::scan);
    const Mask locating = mask && is_at(Task::locate);
    const Mask logging = mask && is_at(Task::log);
    const Mask stopping = mask && is_at(Task::stop);
    probes_ += where(mask, 1.0, 0.0);
    stopped_ = stopped_ || stopping;
    assign(stopping, Task::none);
    evaluate(probe_, y);

    Mask free = logging;
    if (any(logging)) log_.write(model_.space, logging, event_, probe_, y);
    if (any(locating)) free = free || take_for_root(locating);
    if (any(scanning)) free = free || take_for_scan(scanning);
    if (any(free)) choose_task(free);
    return stopping;
  }

  HEMIOLA_INLINE Mask stopped() const { return stopped_; }

  /// Forgets what was found in the step from t, which is to be taken again. `move_on` must follow.
  HEMIOLA_INLINE void revoke(Mask mask, Real t) {
    assign(mask, Task::none);
    stopped_ = stopped_ && !mask;
    log_.rewind(mask);
    forget_after(mask, t);
    for (int e = 0; e < count(); ++e) watch()[e].unlocated = where(mask, 0.0, watch()[e].unlocated);
  }

  /// Some lanes now stand at the end of their step, and some are to try again from t.
  HEMIOLA_INLINE void move_on(Mask moved, Mask repeating, Real t) {
    if (count() == 0) return;
    if (log_.is_wanted()) log_.mark(moved);
    watch().commit(moved);
    const Mask resetting = repeating || (moved && watch().window().stride > 0.0);
    if (often(resetting)) watch().rewind(resetting, t);
  }

  /// These lanes cannot step on from (t, y). An event may lie at the edge of their domain, as when a tank runs dry: it
  /// occurs if its function has come to 0 within the tolerances. Returns the lanes that one stops.
  HEMIOLA_OUTLINED Mask meet_edge(Mask mask, Real t, ConstVector y, Vector scratch) {
    Mask stopping(false);
    if (count() == 0) return stopping;
    measure_resolution(mask, t, y, scratch);
    for (int e = 0; e < count(); ++e) {
      State& event = watch()[e];
      const Real approach = where(event.latest.g < 0.0, 1.0, -1.0) * watch().way() * event.latest.slope;
      const Mask is_near = abs(event.latest.g) <= max(event.resolution, approach * time_tolerance(t));
      const Mask occurs = mask && !watch().lacks_past() && approach >= 0.0 && is_near && watch().occurs_by(e, 0.0);
      event.time = where(occurs && !event.has_occurred(), t, event.time);
      if (log_.is_wanted()) log_.write(model_.space, occurs, static_cast<double>(e), t, y);
      stopping = stopping || (occurs && Mask(watch().stops(e)));
    }
    return stopping;
  }

  HEMIOLA_INLINE void store(int lane, const Members& members, std::int64_t member) {
    for (int e = 0; e < count(); ++e) members.set_event_time(member, e, get_lane(watch()[e].time, lane));
    log_.store(lane);
  }

 private:
  using State = EventState<Real>;

  /// What a lane wants its next state for.
  enum class Task { none, scan, locate, log, stop };

  HEMIOLA_INLINE auto& watch() { return model_.watch; }
  HEMIOLA_INLINE int count() const { return model_.watch.count(); }
  HEMIOLA_INLINE Mask is_at(Task task) const { return task_ == static_cast<double>(task); }
  HEMIOLA_INLINE void assign(Mask mask, Task task) { task_ = where(mask, static_cast<double>(task), task_); }
  HEMIOLA_INLINE void assign(Mask mask, Task task, Real t) {
    assign(mask, task);
    probe_ = where(mask, t, probe_);
  }

  HEMIOLA_INLINE void evaluate(Real t, ConstVector y) { model_.evaluator.evaluate_events(t, y, watch().values()); }
  HEMIOLA_INLINE Real time_tolerance(Real t) const { return 0.1 * model_.tolerances.least_rtol * abs(t - origin_); }

  /// At the start of the step.
  HEMIOLA_OUTLINED void measure_resolution(Mask mask, Real t, ConstVector y, Vector moved) {
    const auto nudged = [&](int i) { return y[i] + uneven_share(i) * model_.tolerance(i, y[i], y[i]); };
    model_.space.assign(moved, by_element<Real>(nudged));
    evaluate(t, moved);
    for (int e = 0; e < count(); ++e) {
      const Real change = abs(watch().values()[e] - watch()[e].at_start.g);
      watch()[e].resolution = where(mask, where(change < infinity, change, 0.0), watch()[e].resolution);
    }
  }

  HEMIOLA_OUTLINED void open_scan(Mask suspect, Real t, ConstVector y, Vector scratch) {
    measure_resolution(suspect, t, y, scratch);
    Mask mask(false);
    for (int e = 0; e < count(); ++e) mask = mask || (suspect && watch()[e].doubt > watch()[e].resolution);
    probes_ = where(mask, 0.0, probes_);
    scan_.open(mask, watch(), t);
    scan_on(mask);
  }

  HEMIOLA_INLINE void scan_on(Mask mask) {
    scan_.aim(mask, watch());
    assign(mask, Task::scan, scan_.probe());
  }

  /// Like `take_for_root`, it returns the lanes that need a new task.
  HEMIOLA_INLINE Mask take_for_scan(Mask mask) {
    const Mask stands = scan_.judge(mask, watch());
    stretch_start_ = where(stands, watch().time(), stretch_start_);
    for (int e = 0; e < count(); ++e) {
      State& event = watch()[e];
      event.unlocated = where(stands && watch().occurs_by(e, watch().value(e)), event.latest.g, event.unlocated);
    }
    scan_.advance(stands, watch());
    scan_on(mask && !stands);
    return stands;
  }

  /// The root is interpolated in its last bracket, so the error of a smooth function goes with the square of that.
  HEMIOLA_INLINE Mask take_for_root(Mask mask) {
    Real g = 0.0;
    for (int e = 0; e < count(); ++e) g = where(event_ == e, watch().value(e), g);
    const Real stretch = abs(watch().time() - stretch_start_);
    const Real tolerance = min(time_tolerance(probe_), 0.1 * sqrt(model_.tolerances.least_rtol) * stretch);
    const Mask closed = search_.take(mask, g, max(tolerance, 0.5 * resolution_at(probe_)));
    const Mask found = closed && !search_.is_at_pole();
    probe_ = where(mask, search_.probe(), probe_);
    for (int e = 0; e < count(); ++e) {
      watch()[e].time = where(found && event_ == e && !watch()[e].has_occurred(), probe_, watch()[e].time);
    }
    if (!log_.is_wanted()) return closed;
    assign(found, Task::log);
    return closed && !found;
  }

  /// The events of a stretch are all located before the earliest one that stops cuts it short.
  HEMIOLA_INLINE void choose_task(Mask free) {
    Real stop_time = not_a_number;
    for (int e = 0; e < count(); ++e) {
      State& event = watch()[e];
      if (const Mask opened = free && event.unlocated != 0.0; any(opened)) {
        search_.open(opened, {stretch_start_, event.unlocated}, {watch().time(), event.latest.g});
        assign(opened, Task::locate, search_.probe());
        event_ = where(opened, static_cast<double>(e), event_);
        event.unlocated = where(opened, 0.0, event.unlocated);
        free = free && !opened;
      }
      if (!watch().stops(e)) continue;
      stop_time = where(event.has_occurred() && !watch().is_after(event.time, stop_time), event.time, stop_time);
    }
    const Mask stopping = free && abs(stop_time) < infinity;
    assign(free, Task::none);
    assign(stopping, Task::stop, stop_time);
    forget_after(stopping, stop_time);
    scan_on(free && !stopping && watch().awaits_any() && scan_.goes_on(watch()));
  }

  HEMIOLA_INLINE void forget_after(Mask mask, Real t) {
    for (int e = 0; e < count(); ++e) {
      watch()[e].time = where(mask && watch().is_after(watch()[e].time, t), not_a_number, watch()[e].time);
    }
  }

  HEMIOLA_ASIDE(StepScan<Real>, scan_, {});
  HEMIOLA_ASIDE(RootSearch<Real>, search_, {});
  OccurrenceLog<typename Bound::Space, Members> log_;
  HEMIOLA_ASIDE(Real, origin_, 0.0);
  HEMIOLA_ASIDE(Real, task_, 0.0);
  HEMIOLA_ASIDE(Real, probe_, 0.0);
  HEMIOLA_ASIDE(Real, probes_, 0.0);
  HEMIOLA_ASIDE(Real, stretch_start_, 0.0);
  HEMIOLA_ASIDE(Real, event_, 0.0);  ///< The number of the one that is being located.
  Bound& model_;
  Mask stopped_{false};
};

}  // namespace hemiola::detail
