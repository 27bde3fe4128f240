#pragma once

#include <hemiola/kernels/portability.hpp>

#include "backends/backends.hpp"

namespace hemiola::detail {

/// Calls `work(space)` with the execution space of a back end that `has_lanes`.
template <class Work>
auto on_lanes(const Backend& backend, const Work& work) {
  if (backend.kind == Backend::Kind::serial_lanes) return work(SerialIfPresent());
  return work(Kokkos::DefaultHostExecutionSpace());
}

}  // namespace hemiola::detail
