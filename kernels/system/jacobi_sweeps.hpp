#pragma once

#include <hemiola/kernels/platform/phase.hpp>
#include <hemiola/kernels/simd/scalar.hpp>
#include <hemiola/kernels/system/shifted_matrix.hpp>

#include <KokkosBlas1_mult.hpp>

#include <utility>

namespace hemiola::detail {

/// A polynomial preconditioner: a fixed number of Jacobi's sweeps x <- D^-1 b + (I - D^-1 A) x, from x = 0, where D is
/// the diagonal of A. No row waits for another, and the result does not depend on their order.
class JacobiSweeps {
 public:
  using Rows = ShiftedMatrix::Rows;
  using Values = ShiftedMatrix::Values;

  /// Follows the values of the matrix.
  explicit JacobiSweeps(const ShiftedMatrix& matrix)
      : matrix_(matrix.rows()),
        iteration_("hemiola::jacobi", matrix_.numCols(), make_view<Values>("hemiola::jacobi", matrix_.nnz()),
                   matrix_.graph),
        inverse_diagonal_(make_view<Values>("hemiola::jacobi", matrix_.numRows())),
        other_(make_view<Values>("hemiola::jacobi", matrix_.numRows())) {}

  /// Returns whether the sweeps suit the matrix. Its diagonal must dominate in every row, so that they converge. And it
  /// must not be nearly triangular, as for upwind advection, where GMRES cannot hasten them but ILU is nearly exact.
  bool prepare() {
    double imbalance = 0;
    Kokkos::parallel_reduce("hemiola::split_diagonal", Kokkos::RangePolicy<ShiftedMatrix::Space>(0, matrix_.numRows()),
                            Split{matrix_, iteration_.values, inverse_diagonal_}, imbalance);
    return imbalance <= most_imbalance * matrix_.numRows();
  }

  void precondition(const double* b, double* x) const {
    using In = ShiftedMatrix::In;
    const Phase phase("hemiola::jacobi_sweeps");
    ShiftedMatrix::Out last(x, other_.size());
    ShiftedMatrix::Out next = other_;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      KokkosBlas::mult(0.0, next, 1.0, In(inverse_diagonal_), In(b, other_.size()));
      if (sweep > 0) KokkosSparse::spmv("N", 1.0, iteration_, In(last), 1.0, next);
      std::swap(last, next);
    }
  }

  // nvcc needs a kernel's type to be public.
  struct Split {
    Rows matrix;
    Values iteration;
    Values inverse_diagonal;

    KOKKOS_FUNCTION void operator()(int row, double& imbalance) const {
      const int first = matrix.graph.row_map(row);
      const int end = matrix.graph.row_map(row + 1);
      int diagonal = first;
      while (matrix.graph.entries(diagonal) != row) ++diagonal;
      inverse_diagonal(row) = 1 / matrix.values(diagonal);
      double lower = 0;
      double upper = 0;
      for (int e = first; e < end; ++e) {
        iteration(e) = (e == diagonal ? 0.0 : -matrix.values(e)) * inverse_diagonal(row);
        (e < diagonal ? lower : upper) += abs(iteration(e));
      }
      // One weak row rules the sweeps out. A zero on the diagonal gives NaN, which fails the comparison too.
      imbalance += lower + upper <= slowest_contraction ? abs(lower - upper) : infinity;
    }
  };

 private:
  static constexpr int sweeps = 6;
  static_assert(sweeps % 2 == 0, "The last sweep must write to x.");

  /// The most of the error that a sweep may leave, in the maximum norm.
  static constexpr double slowest_contraction = 0.95;

  /// By how much a row's weights before and after the diagonal may differ, on average and as a share of the diagonal.
  static constexpr double most_imbalance = 0.25;

  Rows matrix_;
  Rows iteration_;
  Values inverse_diagonal_;
  Values other_;
};

}  // namespace hemiola::detail
