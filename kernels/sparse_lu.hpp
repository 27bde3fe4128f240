#pragma once

#include <hemiola/kernels/crew.hpp>
#include <hemiola/kernels/pivot.hpp>
#include <hemiola/kernels/sparse_pattern.hpp>

namespace hemiola::detail {

/// A sparse Jacobian J, and then the factors that solve (shift I - J) x = b.
///
/// The factors are L D U, with the inverse of D on the diagonal. Most of the work falls into the pattern's dense
/// corner, which needs no indices and is taken several pivots at a time.
template <class Real, class Crew = Solo>
class SparseLu {
 public:
  KOKKOS_FUNCTION SparseLu(const SparsePattern& pattern, Arena& arena, bool needed, const Crew& crew = {})
      : pattern_(pattern),
        values_(crew.shared(arena).template take<Real>(needed ? pattern.entries : 0)),
        work_(crew.shared(arena).template take<Real>(needed ? pattern.size : 0)),
        crew_(crew) {}

  /// The entries, in the order of the pattern.
  HEMIOLA_INLINE Vector<Real> values() const { return values_; }

  /// Takes the entries of another matrix, in the chosen lanes.
  KOKKOS_FUNCTION void assign_where(MaskOf<Real> mask, const SparseLu& other) {
    crew_.meet();
    for (int e = crew_.rank(); e < pattern_.entries; e += crew_.size()) {
      values_[e] = where(mask, other.values_[e], values_[e]);
    }
    crew_.meet();
  }

  /// Overwrites J.
  HEMIOLA_OUTLINED Pivots<Real> factor(Real shift) {
    const SparsePattern p = pattern_;
    const Vector<Real> a = values_;
    const Vector<Real> row = work_;
    const int rank = crew_.rank();
    const int threads = crew_.size();
    Pivots<Real> pivots;
    crew_.meet();
    for (int i = rank; i < p.size; i += threads) a[p.diagonal[i]] -= i < p.states ? shift : Real(1.0);
    crew_.meet();
    for (int i = 0; i < p.size; ++i) {
      for (int e = p.row_start[i] + rank; e < p.row_start[i + 1]; e += threads) row[p.column[e]] = a[e];
      crew_.meet();
      for (int e = p.row_start[i], sparse_end = end_of_sparse_left(p, i); e < sparse_end; ++e) {
        const int k = p.column[e];
        const Real multiple = row[k];
        if (crew_.leads()) a[e] = multiple * a[p.diagonal[k]];
        for (int u = p.diagonal[k] + 1 + rank, end = p.row_start[k + 1]; u < end; u += threads) {
          row[p.column[u]] -= multiple * a[u];
        }
        crew_.meet();
      }
      int k = corner(p);
      for (; k + 4 <= i; k += 4) eliminate<4>(p, i, k);
      for (; k + 2 <= i; k += 2) eliminate<2>(p, i, k);
      if (k < i) eliminate<1>(p, i, k);

      const Real inverse = 1.0 / row[i];
      pivots.note(row[i], i < p.states ? shift : Real(1.0));
      if (crew_.leads()) a[p.diagonal[i]] = inverse;
      for (int e = p.diagonal[i] + 1 + rank; e < p.row_start[i + 1]; e += threads) a[e] = inverse * row[p.column[e]];
      crew_.meet();
    }
    return pivots;
  }

  /// Replaces b by x.
  HEMIOLA_OUTLINED void solve(Vector<Real> b) {
    const SparsePattern p = pattern_;
    const Vector<Real> a = values_;
    const Vector<Real> x = work_;
    const int rank = crew_.rank();
    const int threads = crew_.size();
    const auto given = [&](int i)
                           HEMIOLA_INLINED { return i < p.states ? -p.inverse_scale[i] * b[p.state[i]] : Real(0.0); };
    crew_.meet();
    for (int i = 0; i < corner(p); ++i) {
      Real sum = crew_.leads() ? given(i) : Real(0.0);
      for (int e = p.row_start[i] + rank; e < p.diagonal[i]; e += threads) sum -= a[e] * x[p.column[e]];
      sum = crew_.total(sum);
      if (crew_.leads()) x[i] = sum;
      crew_.meet();
    }
    for (int i = corner(p) + rank; i < p.size; i += threads) {
      Real sum = given(i);
      for (int e = p.row_start[i], end = end_of_sparse_left(p, i); e < end; ++e) sum -= a[e] * x[p.column[e]];
      x[i] = sum;
    }
    crew_.meet();

    sweep_corner<1>(p, corner(p));
    for (int i = rank; i < p.size; i += threads) x[i] *= a[p.diagonal[i]];
    crew_.meet();
    sweep_corner<-1>(p, p.size - 1);

    for (int i = corner(p) - 1; i >= 0; --i) {
      Real sum = crew_.leads() ? x[i] : Real(0.0);
      for (int e = p.row_start[i + 1] - 1 - rank; e > p.diagonal[i]; e -= threads) sum -= a[e] * x[p.column[e]];
      sum = crew_.total(sum);
      if (crew_.leads()) x[i] = sum;
      crew_.meet();
    }
    for (int i = rank; i < p.states; i += threads) b[p.state[i]] = p.scale[i] * x[i];
    crew_.meet();
  }

 private:
  HEMIOLA_INLINE static int corner(const SparsePattern& p) { return p.size - p.dense; }

  /// Where those entries of row i end that lie to the left of both the diagonal and the corner.
  HEMIOLA_INLINE static int end_of_sparse_left(const SparsePattern& p, int i) {
    return p.diagonal[i] - (i > corner(p) ? i - corner(p) : 0);
  }

  /// Row i, indexed by the columns of the corner.
  HEMIOLA_INLINE Vector<Real> dense_row(const SparsePattern& p, int i) const { return values_.from(p.diagonal[i] - i); }

  /// Takes the Count rows from k on out of row i, which is in `work_`.
  template <int Count>
  HEMIOLA_INLINE void eliminate(const SparsePattern& p, int i, int k) const {
    const Vector<Real> row = work_;
    Vector<Real> above[Count];
    Real multiple[Count];
    for (int w = 0; w < Count; ++w) {
      above[w] = dense_row(p, k + w);
      multiple[w] = row[k + w];
      for (int v = 0; v < w; ++v) multiple[w] -= multiple[v] * above[v][k + w];
      if (crew_.leads()) dense_row(p, i)[k + w] = multiple[w] * above[w][k + w];
    }
    for (int j = k + Count + crew_.rank(); j < p.size; j += crew_.size()) {
      Real entry = row[j];
      for (int w = 0; w < Count; ++w) entry -= multiple[w] * above[w][j];
      row[j] = entry;
    }
    crew_.meet();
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
      for (int v = 0; v < w; ++v) known[w] -= dense_row(p, k + Way * w).from(k)[Way * v] * known[v];
    }
    crew_.meet();
    for (int w = 1; crew_.leads() && w < Count; ++w) x[k + Way * w] = known[w];
    for (int r = Count + crew_.rank(); r < remaining; r += crew_.size()) {
      const int i = k + Way * r;
      const Vector<Real> entries = dense_row(p, i).from(k);
      Real sum = x[i];
      for (int w = 0; w < Count; ++w) sum -= entries[Way * w] * known[w];
      x[i] = sum;
    }
    crew_.meet();
  }

  const SparsePattern& pattern_;
  Vector<Real> values_;
  Vector<Real> work_;
  Crew crew_;
};

}  // namespace hemiola::detail
