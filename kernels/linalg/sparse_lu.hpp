#pragma once

#include <hemiola/kernels/linalg/sparse_block.hpp>

namespace hemiola::detail {

/// A sparse Jacobian J, and then the factors that solve (shift I - J) x = b.
///
/// The factors are L D U, with the inverse of D on the diagonal. Most of the work falls into the pattern's dense
/// corner, which needs no indices and is taken several pivots at a time. Sparse does the rest, the sparse block.
template <class Real, class Team = Solo, class Sparse = SparseBlock<Real, Team>>
class SparseLu {
 public:
  KOKKOS_FUNCTION SparseLu(const SparsePattern& pattern, Arena& arena, bool needed, const Team& team = {})
      : pattern_(pattern),
        values_(team.shared(arena).template take<Real>(needed ? pattern.entries : 0)),
        work_(team.shared(arena).template take<Real>(needed ? pattern.size : 0)),
        team_(team) {}

  HEMIOLA_INLINE const SparsePattern& pattern() const { return pattern_; }

  /// The entries, in the order of the pattern.
  HEMIOLA_INLINE Vector<Real> values() const { return values_; }

  /// Takes the entries of another matrix, in the chosen lanes.
  KOKKOS_FUNCTION void assign_where(MaskOf<Real> mask, const SparseLu& other) {
    team_.barrier();
    for (int e = team_.rank(); e < pattern_.entries; e += team_.size()) {
      values_[e] = where(mask, other.values_[e], values_[e]);
    }
    team_.barrier();
  }

  /// Overwrites J.
  HEMIOLA_INLINE Pivots<Real> factor(Real shift) {
    decompose(shift);
    return pivots(MaskOf<Real>(true), shift);
  }

  /// The two halves of that. The second is sure to be right only in the chosen lanes.
  HEMIOLA_OUTLINED void decompose(Real shift) {
    if (has_run(pattern_.native_decompose, &shift)) return;
    const SparsePattern p = pattern_;
    const Vector<Real> a = values_;
    const int rank = team_.rank();
    const int threads = team_.size();
    team_.barrier();
    for (int i = rank; i < p.size; i += threads) a[p.diagonal[i]] -= i < p.states ? shift : Real(1.0);
    team_.barrier();
    Sparse::factor(p, team_, a, work_);
    for (int i = p.corner(); i < p.size; ++i) {
      const Vector<Real> row = dense_row(p, i);
      int k = p.corner();
      for (; k + 4 <= i; k += 4) eliminate<4>(p, row, k);
      for (; k + 2 <= i; k += 2) eliminate<2>(p, row, k);
      if (k < i) eliminate<1>(p, row, k);

      const Real inverse = 1.0 / row[i];
      team_.barrier();
      if (team_.leads()) row[i] = inverse;
      stream<Real>(team_, i + 1, p.size, [&](auto j) HEMIOLA_INLINED { row.set(j, row[j] * inverse); });
      team_.barrier();
    }
    discard(work_.data(), p.size);
  }

  HEMIOLA_OUTLINED Pivots<Real> pivots(MaskOf<Real> mask, Real shift) const {
    const SparsePattern& p = pattern_;
    return Pivots<Real>::of(mask, p.size, [&](int i) HEMIOLA_INLINED {
      return (i < p.states ? shift : Real(1.0)) * values_[p.diagonal[i]];
    });
  }

  /// Replaces b by x.
  HEMIOLA_INLINE void solve(Vector<Real> b) {
    if (!has_run(pattern_.native_solve, b.data())) solve(b, pattern_.state);
  }

  /// The same for other elements of b, which `state` gives in the place of the pattern's own.
  HEMIOLA_OUTLINED void solve(Vector<Real> b, const int* state) {
    const SparsePattern p = pattern_;
    const Vector<Real> a = values_;
    const Vector<Real> x = work_;
    const int rank = team_.rank();
    const int threads = team_.size();
    const auto given = [&](int i)
                           HEMIOLA_INLINED { return i < p.states ? -p.inverse_scale[i] * b[state[i]] : Real(0.0); };
    team_.barrier();
    Sparse::forward(p, team_, a, x, given);
    sweep_corner<1>(p, p.corner());
    const auto scaled = [&](int i) HEMIOLA_INLINED { return x[i] * a[p.diagonal[i]]; };
    stream<Real>(team_, 0, p.size, [&](auto i) HEMIOLA_INLINED { x.set(i, gather<Real>(i, scaled)); });
    team_.barrier();
    sweep_corner<-1>(p, p.size - 1);
    Sparse::backward(p, team_, a, x);
    for (int i = rank; i < p.states; i += threads) b[state[i]] = p.scale[i] * x[i];
    team_.barrier();
    discard(x.data(), p.size);
  }

 private:
  HEMIOLA_INLINE bool has_run([[maybe_unused]] NativeRoutine routine, [[maybe_unused]] const Real* argument) const {
    if constexpr (lanes<Real> != 1) {
      const void* const anchors[] = {values_.data(), argument};
      return routine != nullptr && routine(anchors);
    } else {
      return false;
    }
  }

  /// Row i, indexed by the columns of the corner.
  HEMIOLA_INLINE Vector<Real> dense_row(const SparsePattern& p, int i) const { return values_.from(p.diagonal[i] - i); }

  /// Takes the Count rows from k on out of a later one.
  template <int Count>
  HEMIOLA_INLINE void eliminate(const SparsePattern& p, Vector<Real> row, int k) const {
    Vector<Real> above[Count];
    Real multiple[Count];
    for (int w = 0; w < Count; ++w) {
      above[w] = dense_row(p, k + w);
      multiple[w] = row[k + w];
      for (int v = 0; v < w; ++v) multiple[w] = subtract_product(multiple[w], multiple[v], above[v][k + w]);
    }
    team_.barrier();
    for (int w = 0; team_.leads() && w < Count; ++w) row[k + w] = multiple[w] * above[w][k + w];
    const auto reduced = [&](int j) HEMIOLA_INLINED {
      Real entry = row[j];
      for (int w = 0; w < Count; ++w) entry = subtract_product(entry, multiple[w], above[w][j]);
      return entry;
    };
    stream<Real>(team_, k + Count, p.size, [&](auto j) HEMIOLA_INLINED { row.set(j, gather<Real>(j, reduced)); });
    team_.barrier();
  }

  /// Solves with the corner of L if Way is 1, or of U if it is -1.
  template <int Way>
  HEMIOLA_INLINE void sweep_corner(const SparsePattern& p, int first) const {
    int done = 0;
    for (; done + 4 <= p.dense; done += 4) substitute<4, Way>(p, first + Way * done, p.dense - done);
    if (done + 2 <= p.dense) substitute<2, Way>(p, first + Way * done, p.dense - done);
  }

  /// Completes Count unknowns from k on, and takes them out of the others among the `remaining` rows.
  template <int Count, int Way>
  HEMIOLA_INLINE void substitute(const SparsePattern& p, int k, int remaining) const {
    const Vector<Real> x = work_;
    Real known[Count];
    for (int w = 0; w < Count; ++w) {
      known[w] = x[k + Way * w];
      for (int v = 0; v < w; ++v) {
        known[w] = subtract_product(known[w], dense_row(p, k + Way * w).from(k)[Way * v], known[v]);
      }
    }
    team_.barrier();
    for (int w = 1; team_.leads() && w < Count; ++w) x[k + Way * w] = known[w];
    const auto reduced = [&](int r) HEMIOLA_INLINED {
      const Vector<Real> entries = dense_row(p, k + Way * r).from(k);
      Real sum = x[k + Way * r];
      for (int w = 0; w < Count; ++w) sum = subtract_product(sum, entries[Way * w], known[w]);
      return sum;
    };
    stream<Real>(team_, Count, remaining, [&](auto rows) HEMIOLA_INLINED {
      scatter(rows, gather<Real>(rows, reduced), [&](int r, Real sum) HEMIOLA_INLINED { x[k + Way * r] = sum; });
    });
    team_.barrier();
  }

  const SparsePattern& pattern_;
  Vector<Real> values_;
  Vector<Real> work_;
  Team team_;
};

}  // namespace hemiola::detail
