#include <hemiola/catalog.hpp>
#include <hemiola/solve.hpp>

#include "pendulum.hpp"

namespace bench {
namespace {

using hemiola::In;
using hemiola::Out;
using namespace pendulum;

struct Pendulum {
  static constexpr int states = 4;
  static constexpr int parameters = 0;

  template <class Real>
  KOKKOS_INLINE_FUNCTION static Real force(In<Real> y) {
    return stiffness * (y[2] - length * sin(y[0])) + friction * (y[3] - length * y[1] * cos(y[0]));
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION void fast(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    dydt[0] = y[1];
    dydt[1] = (cos(y[0]) * force(y) - bob * g * sin(y[0])) * (1 / (bob * length));
  }

  template <class Real>
  KOKKOS_INLINE_FUNCTION void slow(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    dydt[2] = y[3];
    dydt[3] = force(y) * (-1 / mass);
  }
};

Comparison prepare() {
  constexpr double error = 1e-6;
  static const std::vector<double> angles = shuffled_range(0.2, 1.5, 2048);
  static const Reference reference = odeint_reference(angles);

  hemiola::Ensemble ensemble(Pendulum(), static_cast<std::int64_t>(angles.size()), 0, end);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) {
    const double initial[] = {angles[m], 0, first_position, 0};
    for (int i = 0; i < Pendulum::states; ++i) ensemble.initial(m, i) = initial[i];
  }

  std::vector<Candidate> candidates;
  for (const hemiola::MethodInfo& method : hemiola::methods()) {
    if (method.stiff || method.finite_ratio || method.order < 4) continue;
    hemiola::Options options;
    options.method = method.name;
    options.inner = method.family == "single-rate" || method.name == "murx" ? "" : "tsit5";
    const auto run = [ensemble, options](double rtol) mutable {
      options.rtol = options.atol = rtol;
      return trial_of(hemiola::solve(Pendulum(), ensemble, options));
    };
    candidates.push_back({method.name, run, &reference});
  }
  return {
      fastest_at_error(candidates, error).side, fastest_at_error(odeint_candidates(angles, reference), error).side, {}};
}

}  // namespace

std::vector<Benchmark> adaptive_benchmarks() {
  return {{"adaptive", "Boost.odeint", 0.8 * lanes(), prepare, "Pendulums"}};
}

}  // namespace bench
