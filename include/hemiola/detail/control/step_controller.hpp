#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/control/step_filter.hpp>

namespace hemiola::detail {

/// Chooses each lane's steps across an interval, and accepts or rejects them. It counts the time from an *anchor*, so a
/// transient that begins there can have steps far below the rounding of t.
template <class Real>
class StepController {
 public:
  using Mask = MaskOf<Real>;

  HEMIOLA_INLINE explicit StepController(const StepRules& rules) : rules_(rules) {}

  /// Begins an interval, forwards or backwards.
  HEMIOLA_INLINE void start(Mask mask, Real t_start, Real t_end) {
    anchor_at(mask, t_start);
    end_ = where(mask, t_end, end_);
    filter_.start(mask);
    just_rejected_ = just_rejected_ && !mask;
  }

  /// Adaptive steps go on from t as their anchor.
  HEMIOLA_INLINE void anchor_at(Mask mask, Real t) {
    start_ = where(mask, t, start_);
    taken_ = where(mask, 0.0, taken_);
    rough_until_ = where(mask, 0.0, rough_until_);
  }

  /// On the way to 0, t itself comes to be finer than the time since the anchor.
  HEMIOLA_INLINE Mask is_coarser_than(Real t) const { return taken_ > 2.0 * abs(t); }

  HEMIOLA_INLINE Real end() const { return end_; }
  HEMIOLA_INLINE Real step_size() const { return h_; }
  HEMIOLA_INLINE void set_step_size(Mask mask, Real h) { h_ = where(mask, h, h_); }

  /// The next step from t. The last one ends exactly at the end.
  HEMIOLA_INLINE Step<Real> propose(Real t, Mask active) const {
    if (rules_.adaptive) return adaptive_step(t, active);
    const Real t_next = fixed_target();
    return {t, t_next, t_next - t, active, Mask(false), Mask(false)};
  }

  /// Returns the lanes whose attempt stands, and raises `status` in those that cannot go on.
  HEMIOLA_INLINE Mask judge(const Step<Real>& step, const Attempt<Real>& attempt, LaneStatus<Real>& status) {
    return rules_.adaptive ? judge_adaptive(step, attempt, status) : judge_fixed(step, attempt, status);
  }

 private:
  static constexpr double largest_cut = 0.2;
  static constexpr double slight_growth = 1.2;
  static constexpr double negligible_error = 1e-6;
  static constexpr double gross_error = 50;

  HEMIOLA_INLINE Real forwards(Real size) const { return where(end_ < start_, -size, size); }

  /// Shorter steps would not advance the time. The second term ends a search that begins at the anchor.
  HEMIOLA_INLINE Real shortest_step() const {
    return epsilon_of<Real> * max(taken_, epsilon_of<Real> * min(abs(end_ - start_), 1.0));
  }

  /// Counting from the start keeps rounding from piling up into a sliver of a last step.
  HEMIOLA_INLINE Real fixed_target() const {
    const Real distance = (taken_ + 1.0) * h_;
    const Real slack = min(1e-9 * h_ + 2 * epsilon_of<Real> * abs(end_), 0.25 * h_);
    return where(distance + slack >= abs(end_ - start_), end_, start_ + forwards(distance));
  }

  /// The last two steps share what remains, which avoids a sliver too.
  HEMIOLA_INLINE Step<Real> adaptive_step(Real t, Mask active) const {
    const Real span = abs(end_ - start_);
    const Real h = min(h_, rules_.max_step);
    const Real size = max(min(h, 0.5 * (span - taken_)), shortest_step());
    const Mask is_last = h >= span - taken_ || shortest_step() >= span - taken_;
    const Real reached = where(is_last, span, taken_ + size);
    const Real way = forwards(1.0);
    return {t, where(is_last, end_, start_ + way * reached), way * (reached - taken_), active, active, Mask(false)};
  }

  HEMIOLA_INLINE Mask judge_fixed(const Step<Real>& step, const Attempt<Real>& attempt, LaneStatus<Real>& status) {
    // Behind a branch, a processor can begin the next step before it knows that this one's result is finite.
    if (any(step.active && (step.h == 0.0 || !attempt.status.ok()))) {
      status.raise(step.active && step.h == 0.0, Status::step_too_small);
      status.raise(step.active, attempt.status);
    }
    const Mask accepted = step.active && status.ok();
    taken_ += where(accepted, 1.0, 0.0);
    return accepted;
  }

  HEMIOLA_INLINE Mask judge_adaptive(const Step<Real>& step, const Attempt<Real>& attempt, LaneStatus<Real>& status) {
    const Real distrust = where(taken_ < rough_until_, rules_.distrust, 1.0);
    const Real error = distrust * attempt.error;
    const Mask measured = attempt.status.ok() && error < infinity;
    const Mask accepted = step.active && measured && error <= 1.0;
    const Mask rejected = step.active && !accepted;
    const Real h = abs(step.h);

    // A step that is rejected must shrink, whatever the method promises.
    const Real outlook =
        where(attempt.outlook >= 0.0, max(distrust * attempt.outlook, where(rejected, 1.0, 0.0)), error);
    const Real filtered = filter_.next(rules_, h, outlook, accepted);
    Real growth = rules_.largest_growth;
    if (rules_.doubts_luck) growth = where(attempt.error > negligible_error, min(rules_.largest_growth, 2.0), growth);
    // A step that was shortened to meet the end does not hold back the next interval.
    Real longest = where(just_rejected_, h, max(growth * h, h_));
    // The next step waits for the filter, so all that can is decided beside it.
    const Real shortest = where(step.active, largest_cut * h, h_);
    longest = where(step.active && measured, longest, shortest);
    Real wanted = max(shortest, filtered);
    if (rules_.keeps_step) wanted = where(step.active && wanted > h && wanted < slight_growth * h, h, wanted);
    h_ = min(longest, wanted);
    just_rejected_ = rejected || (just_rejected_ && !step.active);

    if (often(rejected)) {
      const Mask has_met_front = rejected && attempt.error > gross_error && taken_ > 0.0;
      if (rules_.distrust != 1) rough_until_ = where(has_met_front, max(taken_ + h, rough_until_), rough_until_);
      // A cut by the safety factor alone must still change the step after rounding.
      const Mask hopeless = rejected && (h <= 16.0 * shortest_step() || attempt.status.is(Status::too_many_steps));
      status.raise(hopeless && !attempt.status.is(Status::step_too_long), attempt.status);
      status.raise(hopeless, Status::step_too_small);
    }
    taken_ += where(accepted, h, 0.0);
    return accepted;
  }

  Real start_ = 0.0;
  Real end_ = 0.0;
  Real h_ = 0.0;
  Real taken_ = 0.0;        ///< Since the start: the time if steps adapt, and otherwise their number.
  Real rough_until_ = 0.0;  ///< The end of the latest step that missed its tolerance grossly.
  StepFilter<Real> filter_;
  const StepRules& rules_;
  Mask just_rejected_{false};
};

}  // namespace hemiola::detail
