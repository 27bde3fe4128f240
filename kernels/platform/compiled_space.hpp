#pragma once

#include <hemiola/kernels/platform/portability.hpp>

#include <variant>

namespace hemiola::detail {

/// An instance of one of the execution spaces for which the libraries hold kernels. They need not all differ.
using CompiledSpace = std::variant<Kokkos::DefaultExecutionSpace, Kokkos::DefaultHostExecutionSpace, SerialIfPresent>;

template <class ExecutionSpace>
CompiledSpace compiled_space(const ExecutionSpace& space) {
  constexpr std::size_t index = std::is_same_v<ExecutionSpace, Kokkos::DefaultExecutionSpace>       ? 0
                                : std::is_same_v<ExecutionSpace, Kokkos::DefaultHostExecutionSpace> ? 1
                                                                                                    : 2;
  static_assert(std::is_same_v<ExecutionSpace, std::variant_alternative_t<index, CompiledSpace>>,
                "This needs Kokkos' default execution space, its default host space, or Serial");
  return CompiledSpace(std::in_place_index<index>, space);
}

}  // namespace hemiola::detail
