#include "reactor_peers.hpp"

// A build for a GPU need not be able to run its own program, and so has no such header.
#if __has_include("ignition.hpp")
#include "ignition.hpp"
#define HAS_GENERATED_KERNELS
#else
#include <hemiola/gas.hpp>
#endif

namespace bench {
namespace {

template <class Model>
Trial run_as_cells(const Reactors& reactors, const hemiola::Options& options) {
  using Space = Kokkos::DefaultHostExecutionSpace;
  using Rows = Kokkos::View<double**, Kokkos::LayoutRight, Space>;
  const hemiola::detail::EnsembleData& data = hemiola::detail::Access::data(reactors.ensemble);
  const Model model(hemiola::Gas(reactors.model.mechanism().files[0]), hemiola::Chemistry::Held::pressure);
  hemiola::Cells cells(Space(), model, data.members, options);
  const Rows pressures("pressures", data.members, 1);
  for (std::int64_t m = 0; m < data.members; ++m) pressures(m, 0) = reactors.members[m].P;

  Trial trial{0, data.initial};
  hemiola::CellsReport report;
  trial.seconds = seconds_for([&] {
    report = cells.advance(0, reactors.definition.end, Rows(trial.finals.data(), data.members, data.states), pressures);
  });
  if (report.failed > 0) trial.finals.front() = NAN;
  return trial;
}

}  // namespace

ReactorRun cells_on_tables() { return run_as_cells<hemiola::Chemistry>; }

ReactorRun cells_on_generated_kernels() {
#ifdef HAS_GENERATED_KERNELS
  return run_as_cells<Ignition>;
#else
  return {};
#endif
}

}  // namespace bench
