// A square plate with a hot spot, in two dimensions. Conduction is a cheap stencil that limits the step, so it is the
// fast part, and stays on the device. Radiation is costly, since it sums Planck's law over a table of the surface's
// emissivity in every cell, but it is slow: the host evaluates it a few times in each slow step.

#include <hemiola/hemiola.hpp>

#include <cstdio>

namespace {

using Space = Kokkos::DefaultExecutionSpace;
using Device = hemiola::System<Space>::DeviceTerm;

constexpr int n = 48;
constexpr double dx = 0.05 / n;              // m
constexpr double diffusivity = 1e-4;         // m^2/s
constexpr double capacity_per_area = 3.5e3;  // J/(m^2 K)

/// No heat leaves through the edges.
struct Conduction {
  Device::In T;
  Device::Out dTdt;

  KOKKOS_FUNCTION void operator()(int cell) const {
    const int i = cell % n;
    const int j = cell / n;
    const double sum = T(i > 0 ? cell - 1 : cell) + T(i + 1 < n ? cell + 1 : cell) + T(j > 0 ? cell - n : cell) +
                       T(j + 1 < n ? cell + n : cell);
    dTdt(cell) = diffusivity / (dx * dx) * (sum - 4 * T(cell));
  }
};

/// In W/m^2, over 64 bands from 0.5 to 32 micrometres, for a surface that emits less at longer wavelengths.
double emitted(double T) {
  constexpr int bands = 64;
  const double width = std::log(64.0) / bands;
  double sum = 0;
  for (int band = 0; band < bands; ++band) {
    const double wavelength = 0.5e-6 * std::exp((band + 0.5) * width);
    const double emissivity = 0.9 / (1 + wavelength / 4e-6);
    sum += emissivity * 3.741772e-16 / std::pow(wavelength, 4) / std::expm1(1.438777e-2 / (wavelength * T)) * width;
  }
  return sum;
}

int run() {
  const Space space;
  hemiola::System system(space, n * n);
  system.set_fast([space](double /*t*/, const Device::In& T, const Device::Out& dTdt) {
    Kokkos::parallel_for("conduction", Kokkos::RangePolicy<Space>(space, 0, n * n), Conduction{T, dTdt});
  });
  system.set_slow(hemiola::on_host, [](double /*t*/, auto T, auto dTdt) {
    for (int cell = 0; cell < n * n; ++cell) dTdt(cell) = -emitted(T(cell)) / capacity_per_area;
  });

  const Kokkos::View<double*> T("T", n * n);
  const auto on_host = Kokkos::create_mirror_view(T);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) on_host(j * n + i) = 900 + 600 * std::exp(-std::pow(std::hypot(i, j) / (0.3 * n), 2));
  }
  Kokkos::deep_copy(T, on_host);

  const hemiola::Report report = hemiola::Integrator(system).advance(0, 5, T);
  Kokkos::deep_copy(on_host, T);
  std::printf("%s after %ld evaluations of radiation and %ld of conduction\nhottest and coldest: %.3f %.3f\n",
              name(report.status), static_cast<long>(report.counters.slow_evaluations),
              static_cast<long>(report.counters.fast_evaluations), on_host(0), on_host(n * n - 1));
  return is_failure(report.status) ? 1 : 0;
}

}  // namespace

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  try {
    return run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
