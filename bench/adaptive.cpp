#include <hemiola/catalog.hpp>
#include <hemiola/single.hpp>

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

const std::vector<double>& first_angles() {
  static const std::vector<double> angles = shuffled_range(0.2, 1.5, 2048);
  return angles;
}

const Reference& true_ends() {
  static const Reference reference = odeint_reference(first_angles());
  return reference;
}

hemiola::Ensemble pendulums() {
  const std::vector<double>& angles = first_angles();
  hemiola::Ensemble ensemble(Pendulum(), static_cast<std::int64_t>(angles.size()), 0, end);
  for (std::int64_t m = 0; m < ensemble.size(); ++m) {
    const double initial[] = {angles[m], 0, first_position, 0};
    for (int i = 0; i < Pendulum::states; ++i) ensemble.initial(m, i) = initial[i];
  }
  return ensemble;
}

Comparison beside_odeint() {
  constexpr double error = 1e-6;
  const hemiola::Ensemble ensemble = pendulums();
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
    candidates.push_back({method.name, run, &true_ends()});
  }
  return {fastest_at_error(candidates, error).side,
          fastest_at_error(odeint_candidates(first_angles(), true_ends()), error).side,
          {}};
}

Comparison single_beside_double() {
  const auto best = [](bool is_single) {
    std::vector<Candidate> candidates;
    for (const char* method : {"tsit5", "dp5", "dp8"}) {
      const auto run = [is_single, method, ensemble = pendulums()](double rtol) {
        const Kokkos::DefaultHostExecutionSpace host;
        hemiola::Options options;
        options.method = method;
        options.rtol = options.atol = std::max(rtol, 1e-6);
        return trial_of(is_single ? hemiola::solve_in_single(host, Pendulum(), ensemble, options)
                                  : hemiola::solve(host, Pendulum(), ensemble, options));
      };
      candidates.push_back({method, run, &true_ends()});
    }
    return fastest_at_error(candidates, 1e-2).side;
  };
  return {best(true), best(false), {}};
}

}  // namespace

std::vector<Benchmark> adaptive_benchmarks() {
  return {{"adaptive", "Boost.odeint", 0.8 * lanes(), beside_odeint, "Pendulums"},
          {"adaptive", "double precision, with Hemiola in single", 0, single_beside_double}};
}

}  // namespace bench
