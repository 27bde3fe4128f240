// Usage: flame MECHANISM.yaml [COEFFICIENT...]
// Lights the flame of flame.hpp and measures its speed. The coefficients replace those of ln(lambda / cp).

#include "flame.hpp"

#include <cstdio>

namespace {

int run(const std::string& mechanism, const std::vector<double>& conduction) {
  Flame flame(hemiola::Gas(mechanism), conduction, 250, 2e-3);
  hemiola::Options options;
  options.method = "mri-gark-erk33a";
  options.rtol = 1e-4;
  options.atol = 1e-8;
  hemiola::Integrator integrator(flame.system(Kokkos::DefaultExecutionSpace()), options);

  std::vector<double> state = flame.initial();
  const Kokkos::View<double*, Kokkos::HostSpace> on_host(state.data(), state.size());
  const Kokkos::View<double*> y("y", state.size());
  Kokkos::deep_copy(y, on_host);
  const double hydrogen = flame.amount_of("H", state.data());
  const double oxygen = flame.amount_of("O", state.data());

  constexpr double interval = 1e-4;
  std::printf("  t / ms  speed / (m/s)  slow steps  cell steps\n");
  for (int i = 0; i < 8; ++i) {
    const double before = flame.unburnt_length(state.data());
    const hemiola::Report report = integrator.advance(i * interval, (i + 1) * interval, y);
    if (is_failure(report.status)) {
      std::fprintf(stderr, "%s at t = %g in cell %d: %s\n", name(report.status), report.t,
                   report.worst_state / flame.states(), advice(report.status));
      return 1;
    }
    Kokkos::deep_copy(on_host, y);
    std::printf("%8.1f%15.4f%12ld%12ld\n", 1e3 * report.t, (before - flame.unburnt_length(state.data())) / interval,
                static_cast<long>(report.counters.steps), static_cast<long>(report.counters.inner_steps));
  }
  std::printf("relative change of H and O: %.1e %.1e\n", flame.amount_of("H", state.data()) / hydrogen - 1,
              flame.amount_of("O", state.data()) / oxygen - 1);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  try {
    if (argc < 2) throw std::invalid_argument("name a mechanism, such as examples/hydrogen-burke.yaml");
    std::vector<double> conduction;
    for (int i = 2; i < argc; ++i) conduction.push_back(std::stod(argv[i]));
    return run(argv[1], conduction.empty() ? hydrogen_air_conduction() : conduction);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
