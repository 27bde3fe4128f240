#pragma once

#include <hemiola/kernels/crew.hpp>
#include <hemiola/kernels/pivot.hpp>
#include <hemiola/kernels/sparse_pattern.hpp>

namespace hemiola::detail {

/// A sparse Jacobian J, and then the factors that solve (shift I - J) x = b.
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
      for (int e = p.row_start[i]; e < p.diagonal[i]; ++e) {
        const int k = p.column[e];
        const Real multiplier = row[k] * a[p.diagonal[k]];
        if (crew_.leads()) a[e] = multiplier;
        for (int u = p.diagonal[k] + 1 + rank, end = p.row_start[k + 1]; u < end; u += threads) {
          row[p.column[u]] -= multiplier * a[u];
        }
        crew_.meet();
      }
      for (int e = p.diagonal[i] + 1 + rank; e < p.row_start[i + 1]; e += threads) a[e] = row[p.column[e]];
      pivots.note(row[i], i < p.states ? shift : Real(1.0));
      if (crew_.leads()) a[p.diagonal[i]] = 1.0 / row[i];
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
    crew_.meet();
    for (int i = 0; i < p.size; ++i) {
      Real sum = crew_.leads() && i < p.states ? -p.inverse_scale[i] * b[p.state[i]] : Real(0.0);
      for (int e = p.row_start[i] + rank; e < p.diagonal[i]; e += threads) sum -= a[e] * x[p.column[e]];
      sum = crew_.total(sum);
      if (crew_.leads()) x[i] = sum;
      crew_.meet();
    }
    for (int i = p.size - 1; i >= 0; --i) {
      Real sum = crew_.leads() ? x[i] : Real(0.0);
      for (int e = p.row_start[i + 1] - 1 - rank; e > p.diagonal[i]; e -= threads) sum -= a[e] * x[p.column[e]];
      sum = crew_.total(sum);
      if (crew_.leads()) {
        x[i] = sum * a[p.diagonal[i]];
        if (i < p.states) b[p.state[i]] = p.scale[i] * x[i];
      }
      crew_.meet();
    }
  }

 private:
  const SparsePattern& pattern_;
  Vector<Real> values_;
  Vector<Real> work_;
  Crew crew_;
};

}  // namespace hemiola::detail
