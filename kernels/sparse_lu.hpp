#pragma once

#include <hemiola/kernels/arena.hpp>
#include <hemiola/kernels/pivot.hpp>
#include <hemiola/kernels/sparse_pattern.hpp>

namespace hemiola::detail {

/// A sparse Jacobian J, and then the factors that solve (shift I - J) x = b.
template <class Real>
class SparseLu {
 public:
  KOKKOS_FUNCTION SparseLu(const SparsePattern& pattern, Arena& arena, bool needed)
      : pattern_(pattern),
        values_(arena.take<Real>(needed ? pattern.entries : 0)),
        work_(arena.take<Real>(needed ? pattern.size : 0)) {}

  /// The entries, in the order of the pattern.
  HEMIOLA_INLINE Vector<Real> values() const { return values_; }

  /// Takes the entries of another matrix, in the chosen lanes.
  KOKKOS_FUNCTION void assign_where(MaskOf<Real> mask, const SparseLu& other) {
    for (int e = 0; e < pattern_.entries; ++e) values_[e] = where(mask, other.values_[e], values_[e]);
  }

  /// Overwrites J.
  HEMIOLA_OUTLINED Pivots<Real> factor(Real shift) {
    const SparsePattern p = pattern_;
    const Vector<Real> a = values_;
    const Vector<Real> row = work_;
    Pivots<Real> pivots;
    for (int i = 0; i < p.size; ++i) {
      const Real row_shift = i < p.states ? shift : Real(1.0);
      a[p.diagonal[i]] -= row_shift;
      for (int e = p.row_start[i]; e < p.row_start[i + 1]; ++e) row[p.column[e]] = a[e];
      for (int e = p.row_start[i]; e < p.diagonal[i]; ++e) {
        const int k = p.column[e];
        const Real multiplier = row[k] * a[p.diagonal[k]];
        a[e] = multiplier;
        for (int u = p.diagonal[k] + 1, end = p.row_start[k + 1]; u < end; ++u) row[p.column[u]] -= multiplier * a[u];
      }
      for (int e = p.diagonal[i] + 1; e < p.row_start[i + 1]; ++e) a[e] = row[p.column[e]];
      pivots.note(row[i], row_shift);
      a[p.diagonal[i]] = 1.0 / row[i];
    }
    return pivots;
  }

  /// Replaces b by x.
  HEMIOLA_OUTLINED void solve(Vector<Real> b) {
    const SparsePattern p = pattern_;
    const Vector<Real> a = values_;
    const Vector<Real> x = work_;
    for (int i = 0; i < p.size; ++i) {
      Real sum = i < p.states ? -p.inverse_scale[i] * b[p.state[i]] : Real(0.0);
      for (int e = p.row_start[i]; e < p.diagonal[i]; ++e) sum -= a[e] * x[p.column[e]];
      x[i] = sum;
    }
    for (int i = p.size - 1; i >= 0; --i) {
      Real sum = x[i];
      for (int e = p.row_start[i + 1] - 1; e > p.diagonal[i]; --e) sum -= a[e] * x[p.column[e]];
      x[i] = sum * a[p.diagonal[i]];
      if (i < p.states) b[p.state[i]] = p.scale[i] * x[i];
    }
  }

 private:
  const SparsePattern& pattern_;
  Vector<Real> values_;
  Vector<Real> work_;
};

}  // namespace hemiola::detail
