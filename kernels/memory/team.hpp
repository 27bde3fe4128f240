#pragma once

// A team is the threads that work on one member together. All of them follow the same control flow, with the same
// scalars. They share the member's vectors and matrices, and split the loops over them:
//
//   team.barrier();
//   for (int i = team.rank(); i < n; i += team.size()) x[i] = ...;
//   team.barrier();
//
// Whoever writes shared memory puts a barrier before and after, so that reading needs no care.

#include <hemiola/kernels/memory/arena.hpp>

namespace hemiola::detail {

/// One thread, for which all of this compiles to nothing.
struct Solo {
  static constexpr bool is_team = false;

  HEMIOLA_INLINE static constexpr int rank() { return 0; }
  HEMIOLA_INLINE static constexpr int size() { return 1; }
  HEMIOLA_INLINE static constexpr bool leads() { return true; }
  HEMIOLA_INLINE static void barrier() {}
  HEMIOLA_INLINE static Arena& shared(Arena& own) { return own; }

  template <class Real>
  HEMIOLA_INLINE static Real total(Real share) {
    return share;
  }
};

}  // namespace hemiola::detail
