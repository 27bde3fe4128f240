#pragma once

#include <hemiola/kernels/platform/portability.hpp>

namespace hemiola::detail {

/// Names a stretch of host code to Kokkos' profiling tools, for as long as it lives.
class Phase {
 public:
  explicit Phase(const char* label) : is_watched_(Kokkos::Profiling::profileLibraryLoaded()) {
    if (is_watched_) Kokkos::Profiling::pushRegion(label);
  }
  ~Phase() {
    if (is_watched_) Kokkos::Profiling::popRegion();
  }
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;
  Phase(Phase&&) = delete;
  Phase& operator=(Phase&&) = delete;

 private:
  bool is_watched_;  ///< Otherwise the label is not even copied into a string.
};

}  // namespace hemiola::detail
