#pragma once

#include <hemiola/kernels/memory/team.hpp>

namespace hemiola::detail {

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
