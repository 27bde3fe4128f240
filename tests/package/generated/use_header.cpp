// Solves with a generated header, and prints the end, the state and the first event. Then it prints how far the
// header's own derivatives are from those of dual numbers: by themselves, and in their effect on some long Rosenbrock
// steps.

#include "every_feature.hpp"

#include <cstdio>

double worst_derivative_error(const EveryFeature& model) {
  using Dual = hemiola::detail::Dual<double>;
  using hemiola::In, hemiola::Out;
  constexpr int n = EveryFeature::states;
  const double t = 0.4;
  double entries[n * n] = {};
  double table[n][n + 1] = {};
  double by_t[n] = {};
  const In<double> y0(model.initial_values.data());
  const In<double> p0(model.parameter_values.data());
  model.jacobian(t, y0, p0, Out<double>(entries));
  model.time_derivative(t, y0, p0, Out<double>(by_t));
  for (std::size_t e = 0; e < model.jacobian_rows.size(); ++e) {
    table[model.jacobian_rows[e]][model.jacobian_columns[e]] = entries[e];
  }

  double worst = 0;
  for (int j = 0; j <= n; ++j) {
    Dual y[n];
    const Dual p[] = {p0[0], p0[1]};
    Dual f[4][n] = {};
    for (int i = 0; i < n; ++i) y[i] = {y0[i], i == j ? 1.0 : 0.0};
    const Dual time(t, j == n ? 1 : 0);
    model.slow(time, In<Dual>(y), In<Dual>(p), Out<Dual>(f[0]));
    model.slow_implicit(time, In<Dual>(y), In<Dual>(p), Out<Dual>(f[1]));
    model.fast(time, In<Dual>(y), In<Dual>(p), Out<Dual>(f[2]));
    model.faster(time, In<Dual>(y), In<Dual>(p), Out<Dual>(f[3]));
    for (int i = 0; i < n; ++i) {
      const double slope = (f[0][i] + f[1][i] + f[2][i] + f[3][i]).slope;
      worst = std::max(worst, std::abs(slope - (j == n ? by_t[i] : table[i][j])));
    }
  }
  return worst;
}

/// A type that is derived from the generated one is differentiated by dual numbers.
struct OnDuals : EveryFeature {};

double error_in_rosenbrock_steps(const hemiola::Ensemble& ensemble) {
  namespace detail = hemiola::detail;
  hemiola::Options options;
  options.method = "ros3";
  options.step = 0.1;
  options.events.assign(EveryFeature::event_rules.begin(), EveryFeature::event_rules.end());
  const hemiola::Result own = hemiola::solve(EveryFeature(), ensemble, options);
  const auto on_duals = detail::thread_kernel<detail::RosenbrockFamily, double>(
      Kokkos::DefaultHostExecutionSpace(), detail::code_of(OnDuals()),
      detail::make_plan(options, detail::traits_of(OnDuals())));
  const hemiola::Result other = detail::launch(*on_duals, ensemble);
  double sum = 0;
  for (int i = 0; i < EveryFeature::states; ++i) sum += std::abs(own.final(0, i) - other.final(0, i));
  return sum;
}

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const EveryFeature model;
  hemiola::Ensemble ensemble(model, 1, 0, 0.9);
  for (int i = 0; i < model.states; ++i) ensemble.initial(0, i) = model.initial_values[i];
  for (int k = 0; k < model.parameters; ++k) ensemble.parameter(0, k) = model.parameter_values[k];

  hemiola::Options options;
  options.method = "imex-mri-gark3b";
  options.inner = "mri-gark-erk33a";
  options.deeper = {"rodas4"};
  options.rtol = options.atol = 1e-9;
  options.events.assign(model.event_rules.begin(), model.event_rules.end());
  const hemiola::Result result = hemiola::solve(model, ensemble, options);
  std::printf("%.12g %.12g %.12g %.12g %.12g %g %g\n", result.report(0).t, result.final(0, 0), result.final(0, 1),
              result.final(0, 2), result.event_time(0, 0), worst_derivative_error(model),
              error_in_rosenbrock_steps(ensemble));
}
