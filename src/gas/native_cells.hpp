#pragma once

#include <hemiola/detail/chemistry/placed_chemistry.hpp>

#include "gas/gas_data.hpp"
#include "gpu/launcher.hpp"
#include "gpu/reactor_source.hpp"

namespace hemiola::detail {

/// The Launches of a CellRunnerOn, by native kernels. On a host space they run in the emulator. Making one throws
/// gpu::Unavailable if there can be none.
template <class ExecutionSpace>
class NativeCellLaunches {
 public:
  NativeCellLaunches(const ExecutionSpace& space, const ChemistrySource<Reactor>& source, const PlanData& plan,
                     const Plan& placed, const Reactor& reactor, std::int64_t cells)
      : launcher_(space, source_of(source.chemistry, plan), plan, placed), reactor_(reactor), cells_(cells) {}

  void advance(const CellWork& work) { launcher_.start(cells_, reactor_, CellSlopeWork{work, {}}); }
  void evaluate(const CellWork& work, CellArray<double> out) {
    launcher_.start(cells_, reactor_, CellSlopeWork{work, out}, nullptr, 1);
  }

 private:
  static gpu::KernelSource source_of(const Chemistry& chemistry, const PlanData& plan) {
    const Reactor on_host = place_reactor(chemistry, [](const void* host, std::size_t /*bytes*/) { return host; });
    return gpu::source_of(on_host, Access::data(chemistry.gas), plan, gpu::Layout::cells);
  }

  gpu::Launcher<ExecutionSpace> launcher_;
  Reactor reactor_;
  std::int64_t cells_;
};

template <class ExecutionSpace>
std::unique_ptr<CellRunner> make_native_cells(const ExecutionSpace& space, const Chemistry& chemistry,
                                              std::int64_t cells, const Options& options) {
  using Source = ChemistrySource<Reactor>;
  using Runner = CellRunnerOn<double, ExecutionSpace, Source, NativeCellLaunches<ExecutionSpace>>;
  return std::make_unique<Runner>(space, Source{chemistry}, cells, options);
}

}  // namespace hemiola::detail
