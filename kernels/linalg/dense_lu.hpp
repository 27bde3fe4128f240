#pragma once

#include <hemiola/kernels/linalg/pivot.hpp>
#include <hemiola/kernels/memory/arena.hpp>

#include <KokkosBatched_LU_Decl.hpp>
#include <KokkosBatched_LU_Serial_Impl.hpp>
#include <KokkosBatched_LU_Team_Impl.hpp>

namespace hemiola::detail {

/// A dense Jacobian J, and then the factors that solve (shift I - J) x = b.
template <class Space>
class DenseLu {
 public:
  using Real = typename Space::Real;

  KOKKOS_FUNCTION DenseLu(const Space& space, Arena& arena, bool needed)
      : space_(space), rows_(space, arena, needed ? space.size() : 0) {}

  HEMIOLA_INLINE Real& operator()(int row, int column) { return rows_[row][column]; }

  /// Takes the entries of another matrix, in the chosen lanes.
  KOKKOS_FUNCTION void assign_where(MaskOf<Real> mask, DenseLu& other) {
    for (int i = 0; i < space_.size(); ++i) space_.assign_where(mask, rows_[i], other.rows_[i]);
  }

  /// Overwrites J.
  KOKKOS_FUNCTION Pivots<Real> factor(Real shift) {
    const int n = space_.size();
    const Team& team = space_.team();
    team.barrier();
    for (int i = team.rank(); i < n; i += team.size()) rows_[i][i] -= shift;
    team.barrier();
    eliminate();
    team.barrier();
    for (int i = team.rank(); i < n; i += team.size()) rows_[i][i] = 1.0 / rows_[i][i];
    team.barrier();
    return Pivots<Real>::of(MaskOf<Real>(true), n, [&](int i) HEMIOLA_INLINED { return shift * rows_[i][i]; });
  }

  /// Replaces b by x.
  KOKKOS_FUNCTION void solve(Vector<Real> b) {
    const int n = space_.size();
    const Team& team = space_.team();
    team.barrier();
    for (int i = 0; i < n; ++i) {
      Real sum = team.leads() ? -b[i] : Real(0.0);
      for (int j = team.rank(); j < i; j += team.size()) sum -= rows_[i][j] * b[j];
      sum = team.total(sum);
      if (team.leads()) b[i] = sum;
      team.barrier();
    }
    for (int i = n - 1; i >= 0; --i) {
      Real sum = team.leads() ? b[i] : Real(0.0);
      for (int j = n - 1 - team.rank(); j > i; j -= team.size()) sum -= rows_[i][j] * b[j];
      sum = team.total(sum);
      if (team.leads()) b[i] = sum * rows_[i][i];
      team.barrier();
    }
  }

 private:
  using Team = typename Space::Team;

  /// Kokkos Kernels branches on the sign of a pivot, so it serves single numbers but not packs.
  KOKKOS_FUNCTION void eliminate() {
    const int n = space_.size();
    if constexpr (std::is_same_v<Real, double>) {
      using Matrix = Kokkos::View<double**, Kokkos::LayoutStride, Kokkos::AnonymousSpace, Kokkos::MemoryUnmanaged>;
      using Algorithm = KokkosBatched::Algo::LU::Unblocked;
      const std::size_t stride = rows_[0].stride();
      const Matrix matrix(rows_[0].data(), Kokkos::LayoutStride(n, n * stride, n, stride));
      if constexpr (Team::is_team) {
        KokkosBatched::TeamLU<typename Team::Member, Algorithm>::invoke(space_.team().member(), matrix);
      } else {
        KokkosBatched::SerialLU<Algorithm>::invoke(matrix);
      }
    } else {
      for (int k = 0; k < n - 1; ++k) {
        const Real inverse = 1.0 / rows_[k][k];
        for (int i = k + 1; i < n; ++i) {
          const Real multiplier = rows_[i][k] *= inverse;
          for (int j = k + 1; j < n; ++j) rows_[i][j] -= multiplier * rows_[k][j];
        }
      }
    }
  }

  Space space_;
  typename Space::template Vectors<Space::local_size> rows_;
};

}  // namespace hemiola::detail
