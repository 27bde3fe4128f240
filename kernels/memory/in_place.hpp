#pragma once

#include <vector>

namespace hemiola::detail {

/// Stands for a Mirror where the host itself does the work.
struct InPlace {
  template <class T>
  const T* input(const std::vector<T>& host) const {
    return host.data();
  }

  template <class T>
  T* output(std::vector<T>& host) const {
    return host.data();
  }
};

}  // namespace hemiola::detail
