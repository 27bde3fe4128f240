#pragma once

// The bodies of the native kernels that give each cell a thread.

#include <hemiola/detail/gpu/warp_loop.hpp>

namespace hemiola::detail {

template <class Code>
using CellArguments = Arguments<typename Code::Model, CellSlopeWork>;

template <class Code>
HEMIOLA_INLINE void advance_cells(const CellArguments<Code>& arguments) {
  Arena arena = arena_of_thread<Code>(arguments.launch);
  CellDriver<typename Code::Model, double> driver(*arguments.launch.plan, arguments.model, arguments.work.cells, arena);
  if (arena.overdrawn()) abort_kernel();
  work_in_warp<false>(arguments.launch, driver);
  driver.add_to_totals();
}

template <class Code>
HEMIOLA_INLINE void evaluate_cells(const CellArguments<Code>& arguments) {
  Arena arena = arena_of_thread<Code>(arguments.launch);
  CellDriver<typename Code::Model, double> driver(*arguments.launch.plan, arguments.model, arguments.work.cells, arena);
  const LaunchQueue queue{arguments.launch};
  driver.evaluate_all(queue, arguments.work.out);
}

}  // namespace hemiola::detail
