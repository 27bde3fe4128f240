#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/plan/single_rate_tables.hpp>
#include <hemiola/kernels/memory/member_space.hpp>

namespace hemiola::detail {

/// The dense output of a macro-step, state by state. Its time counts from the start of the step.
template <class Real>
class MacroPath {
 public:
  using Space = MemberSpace<Real, 0>;

  KOKKOS_FUNCTION MacroPath(const Space& space, Arena& arena) : coefficients_(space, arena), space_(space) {}

  /// From the method's latest attempt, which began at y.
  template <class Method>
  HEMIOLA_INLINE void take(Method& method, const Step<Real>& step, Vector<const Real> y) {
    degree_ = method.dense_degree();
    for (int k = 0; k < degree_; ++k) space_.assign(coefficients_[k], method.dense_coefficient(k, step.h));
    y_ = y;
    start_ = step.t;
    inverse_h_ = 1.0 / step.h;
  }

  HEMIOLA_INLINE Real model_time(Real tau) const { return start_ + tau; }

  /// The coefficients of a fast state may be anything, but its start is known.
  HEMIOLA_INLINE Real value(int state, Real tau) { return y_[state] + where(tau == 0.0, 0.0, rise<0>(state, tau)); }
  HEMIOLA_INLINE Real slope(int state, Real tau) { return inverse_h_ * rise<1>(state, tau); }
  HEMIOLA_INLINE Real curvature(int state, Real tau) { return inverse_h_ * inverse_h_ * rise<2>(state, tau); }

 private:
  /// The derivative of order 0, 1 or 2 by the fraction of the step.
  template <int Derivative>
  HEMIOLA_INLINE Real rise(int state, Real tau) {
    const Real x = tau * inverse_h_;
    Real sum = 0.0;
    constexpr int lowest_power = Derivative == 2 ? 2 : 1;
    for (int power = degree_; power >= lowest_power; --power) {
      const double factor = Derivative == 0 ? 1 : Derivative == 1 ? power : power * (power - 1);
      sum = sum * x + factor * coefficients_[power - 1][state];
    }
    return Derivative == 0 ? sum * x : sum;
  }

  typename Space::template Vectors<max_dense_degree> coefficients_;  ///< From the first power on.
  Vector<const Real> y_;
  Real start_ = 0.0;
  Real inverse_h_ = 0.0;
  Space space_;
  int degree_ = 0;
};

}  // namespace hemiola::detail
