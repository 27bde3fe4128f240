#pragma once

#include <hemiola/kernels/sparse_head.hpp>

namespace hemiola::detail {

/// A sparse Jacobian J, and then the factors that solve (shift I - J) x = b.
///
/// The factors are L D U, with the inverse of D on the diagonal. Most of the work falls into the pattern's dense
/// corner, which needs no indices and is taken several pivots at a time. Head does the rest.
template <class Real, class Crew = Solo, class Head = SparseHead<Real, Crew>>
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
    const int rank = crew_.rank();
    const int threads = crew_.size();
    crew_.meet();
    for (int i = rank; i < p.size; i += threads) a[p.diagonal[i]] -= i < p.states ? shift : Real(1.0);
    crew_.meet();
    Pivots<Real> pivots = Head::factor(p, crew_, a, work_, shift);
    for (int i = p.corner(); i < p.size; ++i) {
      const Vector<Real> row = dense_row(p, i);
      int k = p.corner();
      for (; k + 4 <= i; k += 4) eliminate<4>(p, row, k);
      for (; k + 2 <= i; k += 2) eliminate<2>(p, row, k);
      if (k < i) eliminate<1>(p, row, k);

      const Real inverse = 1.0 / row[i];
      pivots.note(row[i], i < p.states ? shift : Real(1.0));
      crew_.meet();
      if (crew_.leads()) row[i] = inverse;
      for (int j = i + 1 + rank; j < p.size; j += threads) row[j] *= inverse;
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
    Head::forward(p, crew_, a, x, given);
    sweep_corner<1>(p, p.corner());
    for (int i = rank; i < p.size; i += threads) x[i] *= a[p.diagonal[i]];
    crew_.meet();
    sweep_corner<-1>(p, p.size - 1);
    Head::backward(p, crew_, a, x);
    for (int i = rank; i < p.states; i += threads) b[p.state[i]] = p.scale[i] * x[i];
    crew_.meet();
  }

 private:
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
      for (int v = 0; v < w; ++v) multiple[w] -= multiple[v] * above[v][k + w];
    }
    crew_.meet();
    for (int w = 0; crew_.leads() && w < Count; ++w) row[k + w] = multiple[w] * above[w][k + w];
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
