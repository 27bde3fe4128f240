#pragma once

#include <hemiola/kernels/linalg/sparse_pattern.hpp>
#include <hemiola/kernels/memory/team.hpp>

namespace hemiola::detail {

/// Adds many terms to few sums, where a table names the sum at each of its places. One thread adds them at once. A team
/// would need atomics for that, whose order varies from run to run; so it notes each term at its place, and then
/// gathers each sum in a fixed order.
template <class Real, class Team>
class Tally {
 public:
  KOKKOS_FUNCTION Tally(const Team& team, const int* table, const Gathering& gathering, Arena& arena)
      : table_(table),
        gathering_(&gathering),
        terms_(team.shared(arena).template take<Real>(Team::is_team ? gathering.places : 0)) {}

  /// Each place of the table gets one term.
  HEMIOLA_INLINE void add(Vector<Real> sums, const int* place, Real term) const {
    if constexpr (Team::is_team) {
      terms_[place - table_] = term;
    } else {
      sums[*place] += term;
    }
  }

  /// It needs a barrier before and after.
  HEMIOLA_INLINE void complete([[maybe_unused]] const Team& team, [[maybe_unused]] Vector<Real> sums) const {
    if constexpr (Team::is_team) {
      const Gathering g = *gathering_;
      for (int i = team.rank(); i < g.sums; i += team.size()) {
        for (int k = g.start[i]; k < g.start[i + 1]; ++k) sums[i] += terms_[g.place[k]];
      }
    }
  }

 private:
  const int* table_;
  const Gathering* gathering_;
  Vector<Real> terms_;
};

}  // namespace hemiola::detail
