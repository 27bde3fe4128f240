#pragma once

#include <hemiola/kernels/linalg/dense_lu.hpp>

namespace hemiola::detail {

/// The matrix of tangent_lu.hpp, for a space whose first N states are followed by N tangents for each direction. It has
/// only the first N columns.
template <class Space, int N>
class DenseTangentLu {
 public:
  using Real = typename Space::Real;

  KOKKOS_FUNCTION DenseTangentLu(const Space& space, Arena& arena, bool needed)
      : states_(space.leading(N)),
        lu_(states_, arena, needed),
        H_(states_, arena, needed ? space.size() - N : 0),
        rows_(space.size() - N) {}

  HEMIOLA_INLINE Real& operator()(int row, int column) { return row < N ? lu_(row, column) : H_[row - N][column]; }
  HEMIOLA_INLINE Pivots<Real> factor(Real shift) { return lu_.factor(shift); }

  KOKKOS_FUNCTION void assign_where(MaskOf<Real> mask, DenseTangentLu& other) {
    lu_.assign_where(mask, other.lu_);
    for (int i = 0; i < rows_; ++i) states_.assign_where(mask, H_[i], other.H_[i]);
  }

  KOKKOS_FUNCTION void solve(Vector<Real> b) {
    lu_.solve(b);
    for (int i = states_.team().rank(); i < rows_; i += states_.team().size()) {
      Real sum = b[N + i];
      for (int j = 0; j < N; ++j) sum += H_[i][j] * b[j];
      b[N + i] = sum;
    }
    for (int first = N; first <= rows_; first += N) lu_.solve(b.from(first));
  }

 private:
  Space states_;
  DenseLu<Space> lu_;
  typename Space::template Vectors<0> H_;
  int rows_;
};

}  // namespace hemiola::detail
