#include "support/problems.hpp"

#include "support/kpr.hpp"
#include "support/shapes.hpp"

namespace support {

using hemiola::In;
using hemiola::Out;

struct SmallModel : Small {
  Equation equation;

  template <class Real>
  HEMIOLA_OUTLINED void fast(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    switch (equation) {
      case Equation::kpr: Kpr().fast(t, y, p, dydt); break;
      case Equation::blow_up: dydt[0] = p[0] * y[0] * y[0]; break;
      case Equation::constant: dydt[0] = p[0]; break;
      case Equation::stiff: dydt[0] = -p[0] * (y[0] - cos(t)) - sin(t); break;
      case Equation::root: dydt[0] = sqrt(p[0] - t); break;
      case Equation::growth: dydt[0] = p[0] * y[0]; break;
      case Equation::front: dydt[0] = 0.5 * p[0] * (1 - pow(tanh(p[0] * (t - 0.95)), 2)); break;
    }
  }

  template <class Real>
  HEMIOLA_OUTLINED void slow(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    if (equation == Equation::kpr) Kpr().slow(t, y, p, dydt);
    if (equation == Equation::constant) dydt[1] = 1;
    if (equation == Equation::stiff || equation == Equation::front) dydt[1] = y[0];
  }
};

template <class Space>
struct EvaluatorWithEvent : hemiola::detail::DualEvaluator<SmallModel, Space> {
  using Real = typename Space::Real;
  static constexpr bool has_event = true;

  KOKKOS_FUNCTION EvaluatorWithEvent(const SmallModel& model, const Space& space, hemiola::detail::Arena& arena)
      : hemiola::detail::DualEvaluator<SmallModel, Space>(model, space, arena) {}

  KOKKOS_FUNCTION Real event(Real /*t*/, In<Real> y) const { return y[0] - event_level; }
};

}  // namespace support

template <class Space>
struct hemiola::detail::EvaluatorFor<support::SmallModel, Space> {
  using Type = support::EvaluatorWithEvent<Space>;
};

hemiola::Result support::solve(Shape shape, Equation equation, const hemiola::Ensemble& ensemble,
                               const hemiola::Options& options) {
  return solve_in(shape, SmallModel{{}, equation}, ensemble, options);
}
