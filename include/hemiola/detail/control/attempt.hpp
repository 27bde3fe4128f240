#pragma once

// The contract of a method. It offers
//
//   start(lanes)                      these lanes hold new members
//   restart(lanes)                    these lanes have a new right-hand side
//   step(problem, step, y, y_next)    attempts one step, and returns an Attempt
//   accept(lanes)                     the latest attempt stands; more steps from the same (t, y) may follow
//   mark(lanes), rewind(lanes)        keeps and restores what it has learnt, so that those steps leave no trace
//   move_on(lanes)                    these lanes now stand at the end of their accepted step
//   Problem, pacing_parts             the problem it takes at the slowest rate, and the parts that limit its step there
//   takes_inner_steps                 whether it draws on the model's budget of those
//   can_interpolate                   whether it also has these two, for the accepted step:
//   interpolates(problem, lanes, step, y, y_next)    those of the lanes whose dense output meets the tolerances
//   interpolate(step, t, y, out)
//
// A method whose step can become native code also offers it in three parts, of which the second has no branch:
//
//   prepare(problem, step, y, y_next), take_stages(problem, step, y, y_next), check(problem, step, y, attempt)
//
// A multirate method may return with some lanes still under way. They must be given the same step, y and y_next again.
// Lanes outside a mask may hold anything, and whatever a method remembers about them must stay as it is.

#include <hemiola/kernels/simd/rough_math.hpp>
#include <hemiola/report.hpp>

namespace hemiola::detail {

/// A Status in each lane. The first failure is kept.
template <class Real>
class LaneStatus {
 public:
  using Mask = MaskOf<Real>;

  HEMIOLA_INLINE Mask is(Status status) const { return code_ == static_cast<int>(status); }
  HEMIOLA_INLINE Mask ok() const { return is(Status::ok); }
  HEMIOLA_INLINE Status in_lane(int lane) const { return static_cast<Status>(static_cast<int>(get_lane(code_, lane))); }

  HEMIOLA_INLINE void raise(Mask mask, Status status) {
    code_ = where(seldom(mask) && ok(), static_cast<int>(status), code_);
  }
  HEMIOLA_INLINE void raise(Mask mask, LaneStatus other) {
    code_ = where(seldom(mask && !other.ok()) && ok(), other.code_, code_);
  }
  HEMIOLA_INLINE void clear(Mask mask) { code_ = where(mask, 0.0, code_); }

 private:
  Rough<Real> code_ = 0.0;
};

/// A step to attempt, from t to t_next = t + h. Those two are rounded, so they may even be the same.
template <class Real>
struct Step {
  Real t;
  Real t_next;
  Real h;
  MaskOf<Real> active;
  MaskOf<Real> estimated;    ///< The active lanes that need an error estimate.
  MaskOf<Real> watched;      ///< The active lanes whose inner steps are shown to the event watch.
  MaskOf<Real> side{false};  ///< The active lanes that look into a step which has been accepted.

  /// The lanes in which a failure costs no more than a shorter step.
  HEMIOLA_INLINE MaskOf<Real> can_retry() const { return estimated && !side; }

  HEMIOLA_INLINE void end_at(MaskOf<Real> mask, Real time) {
    t_next = where(mask, time, t_next);
    h = where(mask, time - t, h);
  }
};

/// The error that a value within a step may have, in units of the tolerance. Later steps do not build on it.
inline constexpr double inner_error_bound = 3;

template <class Real>
struct Attempt {
  Real error = 0.0;  ///< In units of the tolerance.
  /// Unless it is negative, the next step is sized as if this were the error. A method that has changed its ratio or
  /// its order says so what it expects.
  Real outlook = -1.0;
  LaneStatus<Real> status;
  MaskOf<Real> under_way{false};  ///< These lanes have no outcome yet.

  HEMIOLA_INLINE void begin(MaskOf<Real> mask) {
    error = where(mask, 0.0, error);
    outlook = where(mask, -1.0, outlook);
    status.clear(mask);
    under_way = under_way || mask;
  }
  HEMIOLA_INLINE void magnify(Real factor) {
    error *= factor;
    outlook *= factor;
  }
  HEMIOLA_INLINE void end(MaskOf<Real> mask) { under_way = under_way && !mask; }
};

/// Whether a method keeps all of a member in a GPU's registers, always interpolates, and serves only plans without
/// `signs`.
template <class Method>
inline constexpr bool is_unrolled = false;

/// Whether a method offers its step in three parts.
template <class Method>
inline constexpr bool has_straight_stages = false;

/// The calls that a method without a memory may ignore.
struct Memoryless {
  template <class Mask>
  HEMIOLA_INLINE void start(Mask /*mask*/) {}
  template <class Mask>
  HEMIOLA_INLINE void restart(Mask /*mask*/) {}
  template <class Mask>
  HEMIOLA_INLINE void accept(Mask /*mask*/) {}
  template <class Mask>
  HEMIOLA_INLINE void mark(Mask /*mask*/) {}
  template <class Mask>
  HEMIOLA_INLINE void rewind(Mask /*mask*/) {}
  template <class Mask>
  HEMIOLA_INLINE void move_on(Mask /*mask*/) {}
};

}  // namespace hemiola::detail
