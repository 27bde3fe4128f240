#pragma once

#include <hemiola/kernels/linalg/sparse_pattern.hpp>
#include <hemiola/kernels/memory/team.hpp>

namespace hemiola::detail {

/// Adds many terms to few sums, where a table names the sum at each of its places, and each place gets one term. A team
/// would need atomics to add them at once, whose order varies from run to run. So it notes each term at its place, and
/// then gathers each sum in a fixed order.
template <class Real, class Team>
class Tally {
 public:
  KOKKOS_FUNCTION Tally(const Team& team, const int* table, const Gathering& gathering, Arena& arena)
      : table_(table), gathering_(&gathering), terms_(team.shared(arena).template take<Real>(gathering.places)) {}

  /// Takes a term from the sums at `from` places, and adds it to those at the next `to`.
  HEMIOLA_INLINE void transfer(Vector<Real> /*sums*/, const int* places, Real term, int from, int to) const {
    for (int j = 0; j < from + to; ++j) terms_[places - table_ + j] = j < from ? -term : term;
  }

  template <int From, int To>
  HEMIOLA_INLINE void transfer(Vector<Real> sums, const int* places, Real term) const {
    transfer(sums, places, term, From, To);
  }

  /// It needs a barrier before and after.
  HEMIOLA_INLINE void complete(const Team& team, Vector<Real> sums) const {
    const Gathering g = *gathering_;
    for (int i = team.rank(); i < g.sums; i += team.size()) {
      for (int k = g.start[i]; k < g.start[i + 1]; ++k) sums[i] += terms_[g.place[k]];
    }
  }

 private:
  const int* table_;
  const Gathering* gathering_;
  Vector<Real> terms_;
};

/// One thread adds them at once.
template <class Real>
class Tally<Real, Solo> {
 public:
  KOKKOS_FUNCTION Tally(Solo /*team*/, const int* /*table*/, const Gathering& /*gathering*/, Arena& /*arena*/) {}

  HEMIOLA_INLINE static void transfer(Vector<Real> sums, const int* places, Real term, int from, int to) {
    for (int j = 0; j < from; ++j) sums[places[j]] -= term;
    for (int j = from; j < from + to; ++j) sums[places[j]] += term;
  }

  /// A GPU reads all the sums before it writes one, and so waits for memory only once. Places may name the same sum.
  template <int From, int To>
  HEMIOLA_INLINE static void transfer(Vector<Real> sums, const int* places, Real term) {
    if constexpr (is_optimised_for_gpu) {
      int named[From + To];
      Real sum[From + To];
      for (int j = 0; j < From + To; ++j) {
        named[j] = places[j];
        sum[j] = sums[named[j]];
      }
      for (int j = 0; j < From + To; ++j) {
        for (int earlier = 0; earlier < j; ++earlier) sum[j] = named[earlier] == named[j] ? sum[earlier] : sum[j];
        sum[j] += j < From ? -term : term;
        sums[named[j]] = sum[j];
      }
    } else {
      transfer(sums, places, term, From, To);
    }
  }

  HEMIOLA_INLINE static void complete(Solo /*team*/, Vector<Real> /*sums*/) {}
};

}  // namespace hemiola::detail
