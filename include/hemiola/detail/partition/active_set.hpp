#pragma once

#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/simd/pack_math.hpp>

namespace hemiola::detail {

/// Which states are *awake* in each lane, and so take micro-steps. Those of all lanes, with their neighbours and the
/// states that events read, are *listed*: they are the unknowns of a smaller system, whose Jacobian has its own
/// pattern.
template <class Real>
class ActiveSet {
 public:
  using Mask = MaskOf<Real>;

  KOKKOS_FUNCTION ActiveSet(const Equations& equations, Arena& arena)
      : whole_(equations.sums[equations.sum_of[part::all]].jacobian),
        components_(equations.components),
        is_awake_(arena.take<Real>(whole_.size)),
        is_wanted_(arena.take_own<int>(whole_.size)),
        place_(arena.take_own<int>(whole_.size)),
        unknown_(arena.take_own<int>(whole_.size)),
        identity_(arena.take_own<int>(whole_.size)),
        row_start_(arena.take_own<int>(whole_.size + 1)),
        diagonal_(arena.take_own<int>(whole_.size)),
        column_(arena.take_own<int>(whole_.entries)),
        source_(arena.take_own<int>(whole_.entries)),
        pattern_{whole_.size, whole_.size, whole_.entries, row_start_,  diagonal_,
                 column_,     identity_,   whole_.scale,   whole_.scale} {}

  KOKKOS_FUNCTION void clear() {
    for (int i = 0; i < whole_.size; ++i) {
      is_awake_[i] = 0.0;
      is_wanted_[i] = 0;
    }
    want_neighbours(whole_.size);
    share_ = components_.least_share;
  }

  HEMIOLA_INLINE Mask is_awake(int state) const { return is_awake_[state] > 0.0; }

  /// What a micro-step costs each lane, over a step of the whole model.
  HEMIOLA_INLINE Real share() const { return share_; }

  /// Wakes a state and its neighbours, and calls `visit(state, lanes)` for each that slept.
  template <class Visit>
  HEMIOLA_INLINE void wake_around(int state, Mask mask, const Visit& visit) {
    for (int e = components_.neighbour_start[state]; e < components_.neighbour_start[state + 1]; ++e) {
      const int neighbour = components_.neighbours[e];
      const Mask woken = mask && !is_awake(neighbour);
      if (!any(woken)) continue;
      is_awake_[neighbour] = where(woken, 1.0, is_awake_[neighbour]);
      share_ += where(woken, components_.share[neighbour], 0.0);
      want_neighbours(neighbour);
      visit(neighbour, woken);
    }
  }

  /// Takes in what has woken. The unknowns keep their order of elimination, so the factors need no further fill.
  HEMIOLA_OUTLINED void list() {
    int size = 0;
    for (int p = 0; p < whole_.size; ++p) {
      place_[p] = is_wanted_[whole_.state[p]] != 0 ? size : -1;
      if (place_[p] >= 0) unknown_[size++] = p;
    }
    int entries = 0;
    for (int k = 0; k < size; ++k) {
      identity_[k] = k;
      row_start_[k] = entries;
      for (int e = whole_.row_start[unknown_[k]]; e < whole_.row_start[unknown_[k] + 1]; ++e) {
        const int column = place_[whole_.column[e]];
        if (column < 0) continue;
        if (column == k) diagonal_[k] = entries;
        column_[entries] = column;
        source_[entries++] = e;
      }
    }
    row_start_[size] = pattern_.entries = entries;
    pattern_.size = pattern_.states = size;
  }

  /// Until the first list, it has the sizes of the whole model.
  HEMIOLA_INLINE const SparsePattern& pattern() const { return pattern_; }
  HEMIOLA_INLINE int size() const { return pattern_.size; }

  /// Where a listed state, and an entry of its row, lie in the whole model.
  HEMIOLA_INLINE int state(int k) const { return whole_.state[unknown_[k]]; }
  HEMIOLA_INLINE int source(int entry) const { return source_[entry]; }

 private:
  HEMIOLA_INLINE void want_neighbours(int row) {
    for (int e = components_.neighbour_start[row]; e < components_.neighbour_start[row + 1]; ++e)
      is_wanted_[components_.neighbours[e]] = 1;
  }

  const SparsePattern& whole_;
  const ComponentEquations& components_;
  Vector<Real> is_awake_;
  int* is_wanted_;
  int* place_;  ///< In the list, of each unknown of the whole model.
  int* unknown_;
  int* identity_;
  int* row_start_;
  int* diagonal_;
  int* column_;
  int* source_;
  SparsePattern pattern_;
  Real share_ = 0.0;
};

}  // namespace hemiola::detail
