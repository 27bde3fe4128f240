#pragma once

#include <hemiola/detail/plan/step_rules.hpp>
#include <hemiola/kernels/simd/rough_math.hpp>

namespace hemiola::detail {

inline constexpr double log_safety = -0.10536051565782628;  // log(0.9)
inline constexpr double least_error = 1e-30;

/// The error for which an estimate of this order lets the step grow by a factor.
template <class Real>
HEMIOLA_INLINE Real error_for_growth(int order, Real growth) {
  return exp(static_cast<double>(order) * (log_safety - log(growth)));
}

/// The error for which an estimate of this order asks for the same step as `error` does of another order.
template <class Real>
HEMIOLA_INLINE Real as_error_of_order(int order, Real error, Real own_order) {
  return exp(log(max(error, least_error)) * (static_cast<double>(order) / own_order));
}

/// The size of the next step, from the errors of this one and of the accepted one before it. After a rejection, or with
/// no step before, every controller acts as the I controller.
template <class Real>
class StepFilter {
 public:
  using Mask = MaskOf<Real>;
  using Log = Rough<Real>;

  HEMIOLA_INLINE void start(Mask mask) { last_h_ = where(mask, 0.0, last_h_); }

  HEMIOLA_INLINE Real next(const StepRules& rules, Real h, Real error, Mask accepted) {
    // The logarithm of the factor that would have brought the error to its aim.
    const Log growth =
        multiply_add(log_of(rules, max(Log(error), least_error)), -1.0 / rules.estimate_order, Log(log_safety));
    return rules.controller == Controller::predictive ? predict(rules, h, growth, accepted)
                                                      : smooth(rules, h, growth, accepted);
  }

 private:
  static constexpr double largest_memory = 2.0;

  HEMIOLA_INLINE static Log log_of(const StepRules& rules, Log x) {
    return lanes<Real> != 1 && rules.takes_exact_powers ? log(x) : rough_log(x);
  }
  HEMIOLA_INLINE static Real exp_of(const StepRules& rules, Log x) {
    return widened<Real>(lanes<Real> != 1 && rules.takes_exact_powers ? exp(x) : rough_exp(x));
  }

  /// Where the ideal step has been shrinking, as on the way to an ignition, expect it to shrink as much again
  /// (Gustafsson 1994).
  HEMIOLA_INLINE Real predict(const StepRules& rules, Real h, Log growth, Mask accepted) {
    const Real ideal = h * exp_of(rules, growth);
    const Real trend = min(Real(1.0), ideal * where(accepted, rough_quotient(Real(1.0), last_h_), infinity));
    last_h_ = where(accepted, min(ideal, 1.8 * h), last_h_);
    return trend * ideal;
  }

  /// Gustafsson's PI controller (1991), and Söderlind's H211b with b = 4 (2003).
  HEMIOLA_INLINE Real smooth(const StepRules& rules, Real h, Log growth, Mask accepted) {
    Log filtered = growth;
    if (rules.controller == Controller::pi) filtered = 0.7 * growth - 0.4 * last_growth_;
    if (rules.controller == Controller::h211b) filtered = 0.25 * (growth + last_growth_ - log_of(rules, h / last_h_));
    const Mask remembers = accepted && last_h_ > 0.0;
    last_h_ = where(accepted, h, last_h_);
    // An error that was 0 by luck must not weigh on the step after next.
    last_growth_ = where(accepted, min(growth, largest_memory), last_growth_);
    return h * exp_of(rules, where(remembers, filtered, growth));
  }

  Real last_h_ = 0.0;  ///< The last accepted step, or 0. The predictive controller keeps its ideal size instead.
  Log last_growth_ = 0.0;
};

}  // namespace hemiola::detail
