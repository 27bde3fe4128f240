// odeint copies its steppers, whose scratch arrays it has not yet written. GCC notices that for some processors.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include "pendulum.hpp"

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/bulirsch_stoer.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>

#include <array>
#include <cmath>

namespace bench {
namespace {

namespace odeint = boost::numeric::odeint;

template <class Real>
using State = std::array<Real, 4>;

struct Equations {
  template <class Real>
  void operator()(const State<Real>& y, State<Real>& f, Real /*t*/) const {
    using namespace pendulum;
    const Real sine = std::sin(y[0]);
    const Real cosine = std::cos(y[0]);
    const Real force = stiffness * (y[2] - length * sine) + friction * (y[3] - length * y[1] * cosine);
    f = {y[1], (cosine * force - bob * g * sine) * (1 / (bob * length)), y[3], force * (-1 / mass)};
  }
};

template <class Real, class Stepper>
Trial solve_all(Stepper stepper, const std::vector<double>& angles) {
  Trial trial{};
  trial.seconds = seconds_for([&] {
    for (const double angle : angles) {
      State<Real> y = {angle, 0, pendulum::first_position, 0};
      odeint::integrate_adaptive(stepper, Equations(), y, Real(0), Real(pendulum::end), Real(1e-3));
      for (const Real value : y) trial.finals.push_back(static_cast<double>(value));
    }
  });
  return trial;
}

template <class Stepper>
std::function<Trial(double)> controlled(const std::vector<double>& angles) {
  return [angles](double rtol) { return solve_all<double>(odeint::make_controlled<Stepper>(rtol, rtol), angles); };
}

}  // namespace

Reference odeint_reference(const std::vector<double>& angles) {
  using Stepper = odeint::runge_kutta_fehlberg78<State<long double>, long double>;
  return {solve_all<long double>(odeint::make_controlled<Stepper>(1e-14L, 1e-14L), angles).finals, 1};
}

std::vector<Candidate> odeint_candidates(const std::vector<double>& angles, const Reference& reference) {
  const auto extrapolated = [angles](double rtol) {
    return solve_all<double>(odeint::bulirsch_stoer<State<double>>(rtol, rtol), angles);
  };
  return {{"runge_kutta_fehlberg78", controlled<odeint::runge_kutta_fehlberg78<State<double>>>(angles), &reference},
          {"bulirsch_stoer", extrapolated, &reference},
          {"runge_kutta_dopri5", controlled<odeint::runge_kutta_dopri5<State<double>>>(angles), &reference},
          {"runge_kutta_cash_karp54", controlled<odeint::runge_kutta_cash_karp54<State<double>>>(angles), &reference}};
}

}  // namespace bench
