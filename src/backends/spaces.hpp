#pragma once

#include <hemiola/kernels/platform/portability.hpp>

#include "backends/backends.hpp"
#include "runtime/runtime.hpp"

namespace hemiola::detail {

/// The default instance of a space, which is started first if it is the GPU.
template <class ExecutionSpace>
ExecutionSpace started() {
  if (!runs_on_host<ExecutionSpace>) start_gpu();
  return ExecutionSpace();
}

template <class ExecutionSpace>
auto long_range(const ExecutionSpace& space, std::int64_t count) {
  return Kokkos::RangePolicy<ExecutionSpace, Kokkos::IndexType<std::int64_t>>(space, 0, count);
}

}  // namespace hemiola::detail
