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

}  // namespace hemiola::detail
