#pragma once

#include <hemiola/kernels/platform/gpu.hpp>

#include <KokkosSparse_CrsMatrix.hpp>
#include <KokkosSparse_spmv.hpp>

#include <vector>

namespace hemiola::detail {

/// The sparse matrix shift I - J on Kokkos' default execution space.
class ShiftedMatrix {
 public:
  using Space = Kokkos::DefaultExecutionSpace;
  using Place = Kokkos::Device<Space, Space::memory_space>;
  using Rows = KokkosSparse::CrsMatrix<double, int, Place, void, int>;
  using Values = Rows::values_type;
  using Indices = Rows::index_type;
  using In = Kokkos::View<const double*, Values::array_layout, Place, Kokkos::MemoryUnmanaged>;
  using Out = Kokkos::View<double*, Values::array_layout, Place, Kokkos::MemoryUnmanaged>;

  /// Each row's columns ascend, and include its diagonal.
  ShiftedMatrix(const std::vector<int>& row_start, const std::vector<int>& columns) {
    const int size = static_cast<int>(row_start.size()) - 1;
    rows_ = Rows("hemiola::matrix", size, size, row_start.back(), make_view<Values>("hemiola::matrix", columns.size()),
                 placed(row_start), placed(columns));
  }

  const Rows& rows() const { return rows_; }

  /// `jacobian` has the entries of J in the order of the pattern.
  void assign(const double* jacobian, double shift) {
    Kokkos::parallel_for("hemiola::shift", Kokkos::RangePolicy<Space>(0, rows_.numRows()),
                         Shift{rows_, jacobian, shift});
  }

  void multiply(const double* x, double* product) const {
    KokkosSparse::spmv("N", 1.0, rows_, In(x, rows_.numRows()), 0.0, Out(product, rows_.numRows()));
  }

  static Indices placed(const std::vector<int>& numbers) {
    auto copy = make_view<Indices>("hemiola::pattern", numbers.size());
    Kokkos::deep_copy(copy, Kokkos::View<const int*, Kokkos::HostSpace>(numbers.data(), numbers.size()));
    return copy;
  }

  // nvcc needs a kernel's type to be public.
  struct Shift {
    Rows rows;
    const double* jacobian;
    double shift;

    KOKKOS_FUNCTION void operator()(int row) const {
      for (int e = rows.graph.row_map(row); e < rows.graph.row_map(row + 1); ++e) {
        rows.values(e) = (rows.graph.entries(e) == row ? shift : 0.0) - jacobian[e];
      }
    }
  };

 private:
  Rows rows_;
};

}  // namespace hemiola::detail
