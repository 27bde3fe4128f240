#pragma once

#include <hemiola/kernels/memory/arena.hpp>

namespace hemiola::detail {

/// The memory of an arena, as a local variable. Where all sizes and indices turn out to be constants, a compiler makes
/// a register of each number that is used, and nothing of the others.
template <std::size_t Bytes>
class OwnMemory {
 public:
  HEMIOLA_INLINE OwnMemory() {
#ifndef HEMIOLA_REAL_GPU
    for (double& number : numbers_) number = not_a_number;
#endif
  }

  HEMIOLA_INLINE Arena arena() { return {reinterpret_cast<char*>(numbers_), Bytes, 1, 0}; }

 private:
  double numbers_[Bytes / sizeof(double) + 1];
};

}  // namespace hemiola::detail
