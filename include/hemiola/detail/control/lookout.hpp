#pragma once

#include <hemiola/detail/control/pulse_guard.hpp>
#include <hemiola/detail/control/switch_finder.hpp>
#include <hemiola/detail/model/bound_model.hpp>

namespace hemiola::detail {

/// Acts on a model's Foresight: it keeps steps from passing over a switch, a pulse or a pole.
template <class Bound>
class Lookout {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  KOKKOS_FUNCTION Lookout(Bound& model, Arena& arena)
      : work_(model.space, arena, has(model, Foresight::pole) || has(model, Foresight::jumps) ? 4 : 0) {}

  HEMIOLA_INLINE void start(Mask mask, Real t) {
    switches_.start(mask, t);
    pulses_.start(mask, t);
  }

  /// Returns the lanes whose step now crosses a switch.
  HEMIOLA_INLINE_LARGE Mask shorten(Bound& model, Step<Real>& step, Real end) {
    const Mask crossing = has(model, Foresight::switches) ? switches_.shorten(model.evaluator, step, end) : Mask(false);
    if (has(model, Foresight::pulses)) pulses_.shorten(model.evaluator, step.active && !crossing, step, end);
    return crossing;
  }

  /// These lanes have crossed their switch, from y to y_next.
  HEMIOLA_INLINE void cross(Bound& model, Mask mask, const Step<Real>& step, ConstVector y, Vector y_next) {
    switches_.pass(mask);
    pulses_.start(mask, step.t_next);
    if (!has(model, Foresight::jumps)) return;
    model.evaluator.foresee(Foresight::jumps, step.t, y, step.t_next, y, work_[0]);
    model.space.assign_where(mask, y_next, y_next + work_[0]);
  }

  /// Fails an attempt that has leapt over a point where the derivative is infinite, and so to another solution.
  HEMIOLA_INLINE void check_poles(Bound& model, const Step<Real>& step, ConstVector y, ConstVector y_next,
                                  Attempt<Real>& attempt) {
    if (!has(model, Foresight::pole)) return;
    Real product = 0.0;
    model.evaluator.foresee(Foresight::divisors, step.t, y, step.t_next, y_next, detail::Vector<Real>(&product));
    const Mask suspect = step.active && product < 0.0 && attempt.error <= 1.0;
    if (any(suspect)) attempt.status.raise(suspect && blows_up(model, step, y, y_next), Status::step_too_long);
  }

 private:
  HEMIOLA_INLINE static bool has(const Bound& model, Foresight kind) { return model.evaluator.foresees(kind); }

  /// A divisor may pass through 0 harmlessly, as in sin(x) / x. So the derivative is compared at two distances. A weak
  /// pole shows only very near, as that of c / (K + c) does for a tiny K, so the search closes in on it twice more.
  HEMIOLA_OUTLINED_ON_HOST Mask blows_up(Bound& model, const Step<Real>& step, ConstVector y, ConstVector y_next) {
    constexpr double nearest = 0x1p12 * epsilon_of<Real>;
    const Space& space = model.space;
    const Vector from = work_[0];
    const Vector to = work_[1];
    const Vector point = work_[2];
    const Vector slope = work_[3];
    space.assign(from, y);
    space.assign(to, y_next);
    Real t = step.t;
    Real h = step.h;
    Mask has_blown_up(false);
    for (int zoom = 0; zoom < 3; ++zoom) {
      Real pole = 0.0;
      model.evaluator.foresee(Foresight::pole, t, from, t + h, to, detail::Vector<Real>(&pole));
      const auto size_at = [&](Real share) {
        space.assign(point, from + share * (to - from));
        model.evaluator.evaluate(part::all, t + share * h, point, slope);
        return space.norm(slope, model.tolerances, 1.0, y, y_next);
      };
      const Real further = size_at(pole * (1 - 128 * nearest));
      has_blown_up = has_blown_up || size_at(pole * (1 - nearest)) > 8.0 * further;
      space.assign(to, from + (pole * (1 + nearest)) * (to - from));
      space.assign(from, point);
      t += pole * (1 - nearest) * h;
      h *= 2 * nearest * pole;
    }
    return has_blown_up;
  }

  SwitchFinder<Real> switches_;
  PulseGuard<Real> pulses_;
  typename Space::template Vectors<4> work_;
};

/// Stands for the Lookout of a model whose graph is not known.
template <class Real>
struct NoLookout {
  template <class... Anything>
  HEMIOLA_INLINE explicit NoLookout(const Anything&... /*unused*/) {}

  template <class... Anything>
  HEMIOLA_INLINE void start(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE void cross(const Anything&... /*unused*/) {}
  template <class... Anything>
  HEMIOLA_INLINE MaskOf<Real> shorten(const Anything&... /*unused*/) {
    return MaskOf<Real>(false);
  }
  template <class... Anything>
  HEMIOLA_INLINE void check_poles(const Anything&... /*unused*/) {}
};

template <class Bound>
using LookoutFor = std::conditional_t<Bound::Evaluator::has_foresight, Lookout<Bound>, NoLookout<typename Bound::Real>>;

}  // namespace hemiola::detail
