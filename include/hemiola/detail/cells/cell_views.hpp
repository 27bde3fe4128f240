#pragma once

#include <hemiola/detail/cells/cell_runner.hpp>
#include <hemiola/kernels/platform/portability.hpp>

namespace hemiola::detail {

/// Any View of rank 2 in this memory converts to it, whatever its layout.
template <class T, class MemorySpace>
using CellView = Kokkos::View<T**, Kokkos::LayoutStride, MemorySpace>;

/// Throws std::invalid_argument unless the View has the extents `cells` and `items`.
template <class T, class MemorySpace>
CellArray<T> cell_array(const char* name, const CellView<T, MemorySpace>& view, std::int64_t cells, int items) {
  check_cell_array(name, view.extent(0), view.extent(1), cells, items);
  return {view.data(), static_cast<std::int64_t>(view.stride(0)), static_cast<std::int64_t>(view.stride(1))};
}

}  // namespace hemiola::detail
