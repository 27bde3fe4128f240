#pragma once

// A problem is the right-hand side that a method sees. It is a small handle, passed by value, with
//
//   evaluate(t, y, f)
//   linearize(t, y, f, f_t, matrix)
//   count(lanes, evaluations)

#include <hemiola/model/system.hpp>

namespace hemiola::detail {

/// The fast part plus a polynomial in x = tau / duration. Its time tau starts at 0, which keeps short inner steps
/// representable however large t is.
template <class System, class Coefficients>
class ForcedFast {
 public:
  using Real = typename System::Real;

  HEMIOLA_INLINE ForcedFast(System& system, Coefficients& forcing, int terms, Real start, Real duration)
      : start_(start), duration_(duration), rate_(1.0 / duration), system_(system), forcing_(forcing), terms_(terms) {}

  HEMIOLA_INLINE Real duration() const { return duration_; }

  HEMIOLA_INLINE void evaluate(Real tau, In<Real> y, Out<Real> f) const {
    system_.evaluator.template evaluate<Part::fast>(start_ + tau, y, f);
    add_forcing(tau, f);
  }

  template <class Matrix>
  HEMIOLA_INLINE void linearize(Real tau, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian) const {
    system_.evaluator.template linearize<Part::fast>(start_ + tau, y, f, f_t, jacobian);
    add_forcing(tau, f);
    Real factor = rate_;
    for (int k = 1; k < terms_; ++k, factor *= tau * rate_) {
      system_.space.assign(f_t, f_t + (static_cast<double>(k) * factor) * forcing_[k]);
    }
  }

  HEMIOLA_INLINE void count(MaskOf<Real> mask, int evaluations) const {
    system_.template count<Part::fast>(mask, evaluations);
  }

  /// Shows an accepted inner step to the event watch.
  HEMIOLA_INLINE void observe(const Step<Real>& step, MaskOf<Real> accepted, In<Real> y, In<Real> y_next) const {
    if constexpr (System::Evaluator::has_event) {
      const Real t = start_ + step.t;
      system_.watch.observe(accepted, t, step.h, system_.evaluator.event(t, y),
                            system_.evaluator.event(t + step.h, y_next));
    }
  }

 private:
  HEMIOLA_INLINE void add_forcing(Real tau, Out<Real> f) const {
    Real powers[Coefficients::max_count] = {1.0};
    for (int k = 1; k < Coefficients::max_count; ++k) powers[k] = powers[k - 1] * (tau * rate_);
    system_.space.assign(f, f + forcing_.combine(powers, terms_));
  }

  Real start_;
  Real duration_;
  Real rate_;
  System& system_;
  Coefficients& forcing_;
  int terms_;
};

/// The model as it is, whole or in part.
template <class System, Part part = Part::both>
class Problem {
 public:
  using Real = typename System::Real;

  HEMIOLA_INLINE explicit Problem(System& system) : system_(system) {}

  HEMIOLA_INLINE void evaluate(Real t, In<Real> y, Out<Real> f) const {
    system_.evaluator.template evaluate<part>(t, y, f);
  }

  template <class Matrix>
  HEMIOLA_INLINE void linearize(Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian) const {
    system_.evaluator.template linearize<part>(t, y, f, f_t, jacobian);
  }

  HEMIOLA_INLINE void count(MaskOf<Real> mask, int evaluations) const {
    system_.template count<part>(mask, evaluations);
  }

  HEMIOLA_INLINE Problem<System, Part::slow> slow() const { return Problem<System, Part::slow>(system_); }

  template <class Coefficients>
  HEMIOLA_INLINE ForcedFast<System, Coefficients> fast_with(Coefficients& forcing, int terms, Real start,
                                                            Real duration) const {
    return {system_, forcing, terms, start, duration};
  }

 private:
  System& system_;
};

}  // namespace hemiola::detail
