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
      : work_(model.space, arena, has(model, Foresight::pole) || has(model, Foresight::jumps) ? 2 : 0) {}

  HEMIOLA_INLINE void start(Mask mask, Real t) {
    switches_.start(mask, t);
    pulses_.start(mask, t);
  }

  /// Returns the lanes whose step now crosses a switch.
  HEMIOLA_INLINE Mask shorten(Bound& model, Step<Real>& step, Real end) {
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

  /// A divisor may pass through 0 harmlessly, as in sin(x) / x. So the derivative is compared at two distances.
  HEMIOLA_OUTLINED_ON_HOST Mask blows_up(Bound& model, const Step<Real>& step, ConstVector y, ConstVector y_next) {
    constexpr double nearest = 0x1p12 * epsilon_of<Real>;
    Real pole = 0.0;
    model.evaluator.foresee(Foresight::pole, step.t, y, step.t_next, y_next, detail::Vector<Real>(&pole));
    const auto size_at = [&](double distance) {
      const Real share = pole * (1 - distance);
      model.space.assign(work_[0], y + share * (y_next - y));
      model.evaluator.evaluate(part::all, step.t + share * step.h, work_[0], work_[1]);
      return model.space.norm(work_[1], model.tolerances, 1.0, y, y_next);
    };
    return size_at(nearest) > 8.0 * size_at(128 * nearest);
  }

  SwitchFinder<Real> switches_;
  PulseGuard<Real> pulses_;
  typename Space::template Vectors<2> work_;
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
