// Usage: use_kernels MECHANISM FUEL
// Burns a fuel in air for 1 ms from 1600 K, and prints the state twice: from generated kernels, and from kernels that
// claim to be of another release.

#include "ignition.hpp"

#include <cstdio>

struct ForeignKernels {
  static constexpr int format = 0;
  static constexpr std::uint64_t fingerprint = 0;
};

template <class Model>
void burn(const hemiola::Gas& gas, const char* fuel) {
  using Space = Kokkos::DefaultHostExecutionSpace;
  const Model model(gas, hemiola::Chemistry::Held::pressure);
  const Kokkos::View<double**, Space> y("y", 1, model.states);
  const Kokkos::View<double**, Space> pressure("pressure", 1, 1);
  pressure(0, 0) = 101325;
  y(0, 0) = 1600;
  y(0, 1 + gas.index(fuel)) = 0.055;
  y(0, 1 + gas.index("O2")) = 0.22;
  y(0, 1 + gas.index("N2")) = 0.725;

  hemiola::Options options;
  options.rtol = 1e-8;
  options.atol = 1e-15;
  const hemiola::CellsReport report = hemiola::Cells(Space(), model, 1, options).advance(0, 1e-3, y, pressure);
  std::printf("%d", static_cast<int>(report.counters.inner_steps));
  for (int i = 0; i < model.states; ++i) std::printf(" %.12g", y(0, i));
  std::printf("\n");
}

int main(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  try {
    const hemiola::Gas gas(argv[1]);
    burn<Ignition>(gas, argv[2]);
    burn<hemiola::GeneratedChemistry<ForeignKernels>>(gas, argv[2]);
  } catch (const std::invalid_argument& error) {
    std::printf("%s\n", error.what());
  }
}
