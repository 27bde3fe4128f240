#include "support/problems.hpp"

#include "support/kpr.hpp"
#include "support/shapes.hpp"

namespace support {

using hemiola::In;
using hemiola::Out;

struct SmallModel : Small {
  Equation equation;
  bool has_events = true;

  template <class Real>
  HEMIOLA_OUTLINED void fast(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    switch (equation) {
      case Equation::kpr: Kpr().fast(t, y, p, dydt); break;
      case Equation::additive_kpr:
        dydt[0] = -10 * Kpr::p(t, y[0], p[0]) - p[0] * sin(p[0] * t) / (2 * y[0]);
        dydt[1] = 0.9 * Kpr::p(t, y[0], p[0]);
        break;
      case Equation::blow_up: dydt[0] = p[0] * y[0] * y[0]; break;
      case Equation::constant: dydt[0] = p[0]; break;
      case Equation::stiff: dydt[0] = -p[0] * (y[0] - cos(t)) - sin(t); break;
      case Equation::root: dydt[0] = sqrt(p[0] - t); break;
      case Equation::growth: dydt[0] = p[0] * y[0]; break;
      case Equation::front: dydt[0] = 0.5 * p[0] * (1 - pow(tanh(p[0] * (t - 0.95)), 2)); break;
      case Equation::pulses: dydt[0] = -y[0]; break;
      default: break;
    }
  }

  template <class Real>
  HEMIOLA_OUTLINED void slow(Real t, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    if (equation == Equation::kpr || equation == Equation::additive_kpr) dydt[1] = -sin(t) / (2 * y[1]);
    if (equation == Equation::constant) dydt[1] = 1;
    if (equation == Equation::stiff || equation == Equation::front) dydt[1] = y[0];
    if (equation == Equation::pulses) dydt[1] = 8 * pow(sin(t), 7) * cos(t);
    if (equation == Equation::slow_sinc) dydt[1] = sin(t) / t;
  }

  template <class Real>
  HEMIOLA_OUTLINED void slow_implicit(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    switch (equation) {
      case Equation::kpr: dydt[1] = 0.9 * Kpr::p(t, y[0], p[0]) - Kpr::q(t, y[1]); break;
      case Equation::additive_kpr:
        dydt[1] = -Kpr::q(t, y[1]);
        dydt[0] = 8.1 * dydt[1];
        break;
      case Equation::pulses: dydt[1] = -p[0] * (y[1] - pow(sin(t), 8)); break;
      case Equation::slow_growth: dydt[1] = p[0] * y[1]; break;
      case Equation::slow_cubic: dydt[1] = -p[0] * pow(y[1], 3); break;
      default: break;
    }
  }

  template <class Real>
  KOKKOS_FUNCTION void event(Real t, In<Real> y, In<Real> /*p*/, Out<Real> g) const {
    g[0] = has_events ? y[0] - event_level : Real(1.0);
    g[1] = has_events ? t - event_time : Real(1.0);
  }
};

}  // namespace support

hemiola::Result support::solve(Shape shape, Equation equation, const hemiola::Ensemble& ensemble,
                               const hemiola::Options& options) {
  const bool is_without_events = options.events.size() == 2 &&
                                 options.events[1].direction == hemiola::Event::Direction::down &&
                                 options.events[1].stop;
  return solve_in(shape, SmallModel{{}, equation, !is_without_events}, ensemble, options);
}
