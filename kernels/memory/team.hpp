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

/// A Kokkos team. Without a member it serves to measure memory.
template <class ExecutionSpace>
class KokkosTeam {
 public:
  using Member = typename Kokkos::TeamPolicy<ExecutionSpace>::member_type;
  static constexpr bool is_team = true;

  KOKKOS_FUNCTION KokkosTeam(const Member* member, Arena& shared) : member_(member), shared_(&shared) {}

  HEMIOLA_INLINE const Member& member() const { return *member_; }
  HEMIOLA_INLINE int rank() const { return member_->team_rank(); }
  HEMIOLA_INLINE int size() const { return member_->team_size(); }
  HEMIOLA_INLINE bool leads() const { return rank() == 0; }
  HEMIOLA_INLINE void barrier() const { member_->team_barrier(); }
  HEMIOLA_INLINE Arena& shared(Arena& /*own*/) const { return *shared_; }

  /// Every thread gets the same sum.
  HEMIOLA_OUTLINED double total(double share) const {
    double sum = 0;
    const auto add = [share](int /*rank*/, double& partial) { partial += share; };
    Kokkos::parallel_reduce(Kokkos::TeamThreadRange(*member_, size()), add, sum);
    return sum;
  }

 private:
  const Member* member_;
  Arena* shared_;
};

}  // namespace hemiola::detail
