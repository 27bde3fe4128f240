#pragma once

// The matrix of a model with sensitivities. Each tangent s_j obeys s_j' = J s_j + f_p, so the whole Jacobian has the
// states' own J in every diagonal block, and besides only the derivatives H_j of each tangent's equation by the states:
//
//   (shift I - J) x_0 = b_0,   (shift I - J) x_j = b_j + H_j x_0
//
// This is exact, and one factorisation of J serves all of it.

#include <hemiola/kernels/linalg/sparse_lu.hpp>

namespace hemiola::detail {

/// Without directions it is a SparseLu.
template <class Real, class Lu = SparseLu<Real>, bool MayHaveTangents = true>
class SparseTangentLu {
 public:
  KOKKOS_FUNCTION SparseTangentLu(const SparsePattern& pattern, const TangentPattern& tangents, Arena& arena,
                                  bool needed)
      : lu_(pattern, arena, needed), tangents_(tangents), size_(pattern.size) {}

  HEMIOLA_INLINE Vector<Real> values() const { return lu_.values(); }
  HEMIOLA_INLINE Pivots<Real> factor(Real shift) { return lu_.factor(shift); }
  HEMIOLA_INLINE void decompose(Real shift) { lu_.decompose(shift); }
  HEMIOLA_INLINE Pivots<Real> pivots(MaskOf<Real> mask, Real shift) const { return lu_.pivots(mask, shift); }
  HEMIOLA_INLINE void assign_where(MaskOf<Real> mask, const SparseTangentLu& other) {
    lu_.assign_where(mask, other.lu_);
  }

  HEMIOLA_INLINE void solve(Vector<Real> b) {
    lu_.solve(b);
    if constexpr (MayHaveTangents) {
      if (tangents_.directions > 0) solve_tangents(b);
    }
  }

 private:
  HEMIOLA_OUTLINED void solve_tangents(Vector<Real> b) {
    const TangentPattern p = tangents_;
    const Vector<Real> H = values();
    const int* by = p.by;
    for (int first = 0; first < p.directions * size_; first += size_) {
      for (int row = first; row < first + size_; ++row) {
        Real sum = b[p.state[row]];
        for (int e = p.row_start[row]; e < p.row_start[row + 1]; ++e) sum = fused(H[e], b[*by++], sum);
        b[p.state[row]] = sum;
      }
      lu_.solve(b, p.state + first);
    }
  }

  Lu lu_;
  const TangentPattern& tangents_;
  int size_;
};

}  // namespace hemiola::detail
