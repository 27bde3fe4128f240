#pragma once

#include <hemiola/kernels/platform/gpu.hpp>
#include <hemiola/kernels/platform/phase.hpp>
#include <hemiola/kernels/simd/scalar.hpp>
#include <hemiola/kernels/system/ranks.hpp>

#include <KokkosBlas1_axpby.hpp>
#include <KokkosBlas1_dot.hpp>
#include <KokkosBlas1_mult.hpp>
#include <KokkosBlas1_reciprocal.hpp>
#include <KokkosBlas1_scal.hpp>

#include <functional>
#include <vector>

namespace hemiola::detail {

/// A x = b, by its actions on vectors in device memory.
struct LinearOperator {
  std::function<void(const double* x, double* product)> multiply;
  std::function<void(const double* b, double* x)> precondition;  ///< May be empty.
};

/// The least-squares problem of one cycle of GMRES, kept triangular by Givens rotations.
class KrylovProjection {
 public:
  static constexpr int most_columns = 20;

  explicit KrylovProjection(double residual) : right_{residual} {}

  int columns() const { return columns_; }
  double residual() const { return abs(right_[columns_]); }

  /// The next column of the Hessenberg matrix, to be filled before `close_column`.
  double* next_column() { return matrix_[columns_]; }

  void close_column() {
    const int j = columns_++;
    double* column = matrix_[j];
    for (int i = 0; i < j; ++i) rotate(i, column);
    const double length = std::hypot(column[j], column[j + 1]);
    cosines_[j] = column[j] / length;
    sines_[j] = column[j + 1] / length;
    rotate(j, column);
    rotate(j, right_);
  }

  /// The weight of each basis vector in the solution. It ends the cycle.
  const double* solve() {
    for (int j = columns_ - 1; j >= 0; --j) {
      right_[j] /= matrix_[j][j];
      for (int i = 0; i < j; ++i) right_[i] -= matrix_[j][i] * right_[j];
    }
    return right_;
  }

 private:
  void rotate(int i, double* x) const {
    const double upper = cosines_[i] * x[i] + sines_[i] * x[i + 1];
    x[i + 1] = cosines_[i] * x[i + 1] - sines_[i] * x[i];
    x[i] = upper;
  }

  double matrix_[most_columns][most_columns + 1] = {};
  double right_[most_columns + 1];
  double cosines_[most_columns] = {};
  double sines_[most_columns] = {};
  int columns_ = 0;
};

/// Restarted GMRES with a right preconditioner (Saad and Schultz 1986), on the default instance of an execution space.
/// Residuals are measured in a unit for each state, so that a small state is not drowned by a large one.
template <class ExecutionSpace>
class Gmres {
 public:
  Gmres(int size, const Ranks& ranks)
      : ranks_(ranks),
        inverse_units_(make_vector(size)),
        x_(make_vector(size)),
        step_(make_vector(size)),
        work_(make_vector(size)) {
    for (int j = 0; j <= KrylovProjection::most_columns; ++j) basis_.push_back(make_vector(size));
  }

  /// Returns whether the root mean square of the residual has fallen below `goal`, and to a hundredth of where it
  /// began. Only then does it replace b by x.
  bool solve(const LinearOperator& matrix, const double* units, double goal, int most_cycles, double* b) {
    const In unit(units, x_.size());
    const Out right(b, x_.size());
    KokkosBlas::reciprocal(Out(inverse_units_), unit);
    KokkosBlas::mult(0.0, Out(basis_[0]), 1.0, In(inverse_units_), In(right));
    double residual = length(basis_[0]);
    // A tiny unit can overflow the length, and x = 0 would then pass for a solution.
    if (!std::isfinite(residual)) return false;
    const double wanted =
        max(min(goal * sqrt(ranks_.sum(static_cast<double>(x_.size()))), 0.01 * residual), 1e-13 * residual);

    Kokkos::deep_copy(x_, 0.0);
    for (int cycle = 0; cycle < most_cycles && residual > wanted; ++cycle) {
      if (cycle > 0) {
        matrix.multiply(x_.data(), work_.data());
        KokkosBlas::axpby(1.0, In(right), -1.0, Out(work_));
        KokkosBlas::mult(0.0, Out(basis_[0]), 1.0, In(inverse_units_), In(work_));
        residual = length(basis_[0]);
      }
      if (residual > wanted) residual = run_cycle(matrix, unit, residual, wanted);
    }
    if (residual <= wanted) Kokkos::deep_copy(right, x_);
    return residual <= wanted;
  }

 private:
  using Device = Kokkos::Device<ExecutionSpace, typename ExecutionSpace::memory_space>;
  using Owned = Kokkos::View<double*, Device>;
  using In = Kokkos::View<const double*, Device, Kokkos::MemoryUnmanaged>;
  using Out = Kokkos::View<double*, Device, Kokkos::MemoryUnmanaged>;

  static Owned make_vector(int size) { return make_view<Owned>("hemiola::krylov", size); }
  double dot(const In& a, const In& b) const { return ranks_.sum(KokkosBlas::dot(a, b)); }
  double length(const In& x) const { return sqrt(dot(x, x)); }

  /// From the scaled residual in the first basis vector. Returns the length of the next.
  double run_cycle(const LinearOperator& matrix, const In& unit, double residual, double wanted) {
    KrylovProjection projection(residual);
    double last_length = residual;
    while (projection.columns() < KrylovProjection::most_columns && projection.residual() > wanted) {
      const Phase phase("hemiola::gmres_iteration");
      const int j = projection.columns();
      const Out next = basis_[j + 1];
      KokkosBlas::scal(Out(basis_[j]), 1 / last_length, In(basis_[j]));
      find_step(matrix, unit, basis_[j]);
      matrix.multiply(step_.data(), work_.data());
      KokkosBlas::mult(0.0, next, 1.0, In(inverse_units_), In(work_));

      double* column = projection.next_column();
      for (int i = 0; i <= j; ++i) {
        column[i] = dot(basis_[i], next);
        KokkosBlas::axpy(-column[i], In(basis_[i]), next);
      }
      last_length = column[j + 1] = length(next);
      projection.close_column();
    }

    const double reached = projection.residual();
    const double* weights = projection.solve();
    for (int j = 1; j < projection.columns(); ++j) {
      KokkosBlas::axpby(weights[j], In(basis_[j]), j == 1 ? weights[0] : 1.0, Out(basis_[0]));
    }
    find_step(matrix, unit, basis_[0]);
    KokkosBlas::axpy(projection.columns() == 1 ? weights[0] : 1.0, In(step_), Out(x_));
    return reached;
  }

  /// The change of x that a scaled residual asks for.
  void find_step(const LinearOperator& matrix, const In& unit, const In& scaled) {
    KokkosBlas::mult(0.0, Out(matrix.precondition ? work_ : step_), 1.0, unit, scaled);
    if (matrix.precondition) matrix.precondition(work_.data(), step_.data());
  }

  const Ranks& ranks_;
  std::vector<Owned> basis_;
  Owned inverse_units_;
  Owned x_;
  Owned step_;
  Owned work_;
};

}  // namespace hemiola::detail
