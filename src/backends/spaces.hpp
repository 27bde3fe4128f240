#pragma once

#include <hemiola/kernels/portability.hpp>

#include "backends/backends.hpp"
#include "shapes/runtime.hpp"

namespace hemiola::detail {

/// The default instance of a space, which is started first if it is the GPU.
template <class ExecutionSpace>
ExecutionSpace started() {
  if (!runs_on_host<ExecutionSpace>) start_gpu();
  return ExecutionSpace();
}

/// Calls `work(space)` with the execution space of a back end that `has_lanes`.
template <class Work>
auto on_lanes(const Backend& backend, const Work& work) {
  if (backend.kind == Backend::Kind::serial_lanes) return work(SerialIfPresent());
  return work(Kokkos::DefaultHostExecutionSpace());
}

}  // namespace hemiola::detail
