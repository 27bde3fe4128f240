#pragma once

// A problem is the right-hand side that a method sees, with its tolerances. It is a small handle, with
//
//   evaluate(t, y, f)
//   linearize(t, y, f, f_t, matrix)
//   norm(x, a, b)                        of x in units of the tolerance, where the state is as large as a or b
//   tolerance(i, a)                      that unit, for one state
//   count(lanes, evaluations)
//   counters()

#include <hemiola/detail/model/bound_model.hpp>

namespace hemiola::detail {

/// Some parts of the model plus a polynomial in time, on the states of one rate. The polynomial goes with the slowest
/// of those parts. Its time starts at `origin`, which keeps short inner steps representable however large t is.
template <class Bound>
class ForcedProblem {
 public:
  using Real = typename Bound::Real;
  using Space = typename Bound::Space;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  /// The coefficients of the powers of tau / duration.
  struct Forcing {
    ConstVector coefficients;
    int terms = 0;
    Real inverse_duration = 0.0;
  };

  /// The whole model.
  HEMIOLA_INLINE explicit ForcedProblem(Bound& model) : model_(model), space_(model.space_at(0)) {}

  /// The parts from `rate` on, from this problem's time `start`, with `tightening` times this problem's rtol.
  HEMIOLA_INLINE ForcedProblem faster(int rate, Real start, const Forcing& forcing, Real tightening) const {
    ForcedProblem inner = *this;
    inner.forcing_ = forcing;
    inner.origin_ = origin_ + start;
    inner.rtol_scale_ = rtol_scale_ * tightening;
    inner.space_ = model_.space_at(rate);
    inner.parts_ = parts_from(rate);
    return inner;
  }

  HEMIOLA_INLINE ForcedProblem only(Parts parts) const {
    ForcedProblem some = *this;
    some.parts_ = parts_ & parts;
    return some;
  }

  /// Some parts of a faster rate alone, on their own states. The forcing stays behind.
  HEMIOLA_INLINE ForcedProblem only_faster(Parts parts) const {
    ForcedProblem some = only(parts);
    some.forcing_.terms = 0;
    some.space_ = model_.space_at(slowest_rate(parts));
    return some;
  }

  HEMIOLA_INLINE const Space& space() const { return space_; }
  HEMIOLA_INLINE Real model_time(Real tau) const { return origin_ + tau; }
  HEMIOLA_INLINE auto& evaluator() const { return model_.evaluator; }
  HEMIOLA_INLINE const Forcing& forcing() const { return forcing_; }
  HEMIOLA_INLINE Real rtol_scale() const { return rtol_scale_; }
  HEMIOLA_INLINE Real least_rtol() const { return rtol_scale_ * model_.tolerances.least_rtol; }

  HEMIOLA_INLINE void evaluate(Real tau, ConstVector y, Vector f) const {
    model_.evaluator.evaluate(parts_, origin_ + tau, y, f);
    add_forcing(tau, f);
  }

  /// The same without another copy of the model's code.
  HEMIOLA_OUTLINED void evaluate_outlined(Real tau, ConstVector y, Vector f) const { evaluate(tau, y, f); }

  template <class Matrix>
  HEMIOLA_INLINE void linearize(Real tau, ConstVector y, Vector f, Vector f_t, Matrix& jacobian,
                                Real fast_weight = 1.0) const {
    model_.evaluator.linearize(parts_, origin_ + tau, y, f, f_t, jacobian, fast_weight);
    add_forcing(tau, f);
    add_forcing_change(tau, 1.0, f_t);
  }

  HEMIOLA_INLINE void differentiate(Real tau, ConstVector y, Real dt, ConstVector dy, Vector out) const {
    model_.evaluator.differentiate(parts_, origin_ + tau, y, dt, dy, out);
    add_forcing_change(tau, dt, out);
  }

  template <class Expression>
  HEMIOLA_INLINE Real norm(Expression x, ConstVector a, ConstVector b) const {
    return space_.norm(x, model_.tolerances, rtol_scale_, a, b);
  }

  HEMIOLA_INLINE Real tolerance(int state, Real a) const { return model_.tolerance(state, a, a); }
  HEMIOLA_INLINE void count(MaskOf<Real> mask, int evaluations) const { model_.count(parts_, mask, evaluations); }
  HEMIOLA_INLINE LaneCounters<Real>& counters() const { return model_.counters; }

 private:
  HEMIOLA_INLINE void add_forcing(Real tau, Vector f) const {
    if (forcing_.terms == 0) return;
    space_.add_polynomial(f, forcing_.coefficients, forcing_.terms, tau * forcing_.inverse_duration);
  }

  HEMIOLA_INLINE void add_forcing_change(Real tau, Real dt, Vector out) const {
    Real factor = dt * forcing_.inverse_duration;
    for (int k = 1; k < forcing_.terms; ++k, factor *= tau * forcing_.inverse_duration) {
      space_.assign(out, out + (static_cast<double>(k) * factor) * space_.nth(forcing_.coefficients, k));
    }
  }

  Forcing forcing_;
  Real origin_ = 0.0;
  Real rtol_scale_ = 1.0;
  Bound& model_;
  Space space_;
  Parts parts_ = part::all;
};

/// The model as it is. A single-rate method sees this, and pays for no forcing.
template <class Bound>
class WholeProblem {
 public:
  using Real = typename Bound::Real;
  using Vector = typename Bound::Space::Vector;
  using ConstVector = typename Bound::Space::ConstVector;

  HEMIOLA_INLINE explicit WholeProblem(Bound& model) : model_(model) {}

  HEMIOLA_INLINE void evaluate(Real t, ConstVector y, Vector f) const { model_.evaluator.evaluate(part::all, t, y, f); }

  template <class Matrix>
  HEMIOLA_INLINE void linearize(Real t, ConstVector y, Vector f, Vector f_t, Matrix& jacobian) const {
    if constexpr (linearizes_whole<typename Bound::Evaluator>) {
      model_.evaluator.linearize_whole(t, y, f, f_t, jacobian);
    } else {
      model_.evaluator.linearize(part::all, t, y, f, f_t, jacobian, 1.0);
    }
  }

  template <class Expression>
  HEMIOLA_INLINE Real norm(Expression x, ConstVector a, ConstVector b) const {
    return model_.space_at(0).norm(x, model_.tolerances, 1.0, a, b);
  }

  HEMIOLA_INLINE Real tolerance(int state, Real a) const { return model_.tolerance(state, a, a); }
  HEMIOLA_INLINE void count(MaskOf<Real> mask, int evaluations) const { model_.count(part::all, mask, evaluations); }
  HEMIOLA_INLINE LaneCounters<Real>& counters() const { return model_.counters; }

 private:
  Bound& model_;
};

}  // namespace hemiola::detail
