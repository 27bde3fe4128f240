// A square plate with a hot spot, in two dimensions. Conduction is a cheap stencil that limits the step, so it is the
// fast part, and stays on the device. Radiation is costly, since it sums Planck's law over a table of the surface's
// emissivity in every cell, but it is slow: the host evaluates it a few times in each slow step.

#include "plate.hpp"

#include <cstdio>

namespace {

using Space = Kokkos::DefaultExecutionSpace;
using Device = hemiola::System<Space>::DeviceTerm;

using plate::n;

struct Conduction {
  Device::In T;
  Device::Out dTdt;

  KOKKOS_FUNCTION void operator()(int cell) const { dTdt(cell) = plate::conduction(T, cell); }
};

int run() {
  const Space space;
  hemiola::System system(space, n * n);
  system.set_fast([space](double /*t*/, const Device::In& T, const Device::Out& dTdt) {
    Kokkos::parallel_for("conduction", Kokkos::RangePolicy<Space>(space, 0, n * n), Conduction{T, dTdt});
  });
  system.set_slow(hemiola::on_host, [](double /*t*/, auto T, auto dTdt) {
    for (int cell = 0; cell < n * n; ++cell) dTdt(cell) = plate::radiation(T(cell));
  });

  const Kokkos::View<double*> T("T", n * n);
  const auto on_host = Kokkos::create_mirror_view(T);
  for (int cell = 0; cell < n * n; ++cell) on_host(cell) = plate::initial_temperature(cell);
  Kokkos::deep_copy(T, on_host);

  const hemiola::Report report = hemiola::Integrator(system).advance(0, plate::duration, T);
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
