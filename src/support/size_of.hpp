#pragma once

namespace hemiola::detail {

/// For kernels and graphs, which count in int.
template <class Items>
int size_of(const Items& items) {
  return static_cast<int>(items.size());
}

}  // namespace hemiola::detail
