#include <hemiola/hemiola.hpp>

#include <cstdio>

using hemiola::In, hemiola::Out;

// y[0] follows a fast oscillation of frequency p[0], and y[1] is its slow running mean.
struct Oscillator {
  static constexpr int states = 2;
  static constexpr int parameters = 1;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real t, In<Real> y, In<Real> p, Out<Real> dydt) const {
    dydt[0] = p[0] * (cos(p[0] * t) + 1 - y[0]);
  }

  template <class Real>
  KOKKOS_FUNCTION void slow(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    dydt[1] = y[0] - y[1];
  }
};

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);

  hemiola::Ensemble ensemble(Oscillator(), 1000, 0.0, 1.0);  // 1000 members, from t = 0 to 1
  for (int m = 0; m < ensemble.size(); ++m) {
    ensemble.initial(m, 0) = 1.5;
    ensemble.initial(m, 1) = 0;
    ensemble.parameter(m, 0) = 20 + 0.02 * m;
  }

  hemiola::Options options;
  options.method = "mri-gark-erk33a";
  options.inner = "tsit5";
  const hemiola::Result result = hemiola::solve(Oscillator(), ensemble, options);

  std::printf("y(1) = %.5f %.5f\n", result.final(0, 0), result.final(0, 1));
  return result.failed() == 0 ? 0 : 1;
}
