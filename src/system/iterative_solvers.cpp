// Kokkos Kernels 3.4 runs on the default instance of an execution space alone, so fences stand wherever work passes
// between it and the caller's instance.

#include <hemiola/kernels/system/gmres.hpp>
#include <hemiola/kernels/system/incomplete_lu.hpp>
#include <hemiola/kernels/system/jacobi_sweeps.hpp>

#include "system/linear_solver.hpp"

namespace hemiola::detail {
namespace {

template <class ExecutionSpace>
class IterativeSolver : public LinearSolver {
 public:
  void linearize(const Point& point) override { device_.write_tolerances(units_, tolerances_, point.y); }

  Pivots<double> factor(double shift) override {
    shift_ = shift;
    return {};
  }

 protected:
  static constexpr int most_cycles = 25;

  explicit IterativeSolver(const SolverContext& context)
      : device_(context.device),
        tolerances_(context.tolerances),
        gmres_(device_.size(), device_.ranks()),
        units_(device_.allocate(device_.size())) {}

  Device& device() const { return device_; }
  double shift() const { return shift_; }

  /// The residual over the shift has the units of the state, and is brought to a thousandth of the tolerance.
  bool iterate(const LinearOperator& matrix, int cycles, double* b) {
    device_.fence();
    const bool converged = gmres_.solve(matrix, units_, 1e-3 * abs(shift_), cycles, b);
    wait_for(ExecutionSpace());
    return converged;
  }

 private:
  Device& device_;
  PeriodicTolerances tolerances_;
  Gmres<ExecutionSpace> gmres_;
  double* units_;
  double shift_ = 0;
};

/// Jacobi's sweeps can fill a GPU, but need a dominant diagonal. ILU(0) copes with far stiffer matrices, but its rows
/// wait for each other. Each factorization chooses afresh, so that a restored run makes the same choices.
class PreconditionedSolver final : public IterativeSolver<Kokkos::DefaultExecutionSpace> {
 public:
  PreconditionedSolver(const SolverContext& context, const Pattern& pattern)
      : IterativeSolver(context),
        jacobian_(context, pattern),
        matrix_(pattern.row_start, pattern.columns),
        sweeps_(matrix_),
        ilu_(matrix_, pattern.row_start, pattern.columns) {}

  void linearize(const Point& point) override {
    IterativeSolver::linearize(point);
    jacobian_.update(point);
  }

  Pivots<double> factor(double new_shift) override {
    device().fence();
    matrix_.assign(jacobian_.entries(), new_shift);
    uses_sweeps_ = sweeps_.prepare();
    if (!uses_sweeps_) ilu_.factor(new_shift);
    wait_for(Kokkos::DefaultExecutionSpace());
    return IterativeSolver::factor(new_shift);
  }

  bool solve(double* b) override {
    if (uses_sweeps_) {
      // Dominance promises nothing in the norm of GMRES, whose units may span many orders of magnitude.
      if (iterate(preconditioned_by(sweeps_), 1, b)) return true;
      uses_sweeps_ = false;
      ilu_.factor(shift());
    }
    return iterate(preconditioned_by(ilu_), most_cycles, b);
  }

 private:
  template <class Preconditioner>
  LinearOperator preconditioned_by(const Preconditioner& preconditioner) const {
    return {[this](const double* x, double* product) { matrix_.multiply(x, product); },
            [&preconditioner](const double* b, double* x) { preconditioner.precondition(b, x); }};
  }

  SparseJacobian jacobian_;
  ShiftedMatrix matrix_;
  JacobiSweeps sweeps_;
  IncompleteLu ilu_;
  bool uses_sweeps_ = false;
};

template <class ExecutionSpace>
class MatrixFreeSolver final : public IterativeSolver<ExecutionSpace> {
 public:
  explicit MatrixFreeSolver(const SolverContext& context)
      : IterativeSolver<ExecutionSpace>(context),
        differences_(context.differences),
        y_(context.device.allocate(context.device.size())),
        f_(context.device.allocate(context.device.size())) {}

  void linearize(const Point& point) override {
    IterativeSolver<ExecutionSpace>::linearize(point);
    this->device().assign(y_, WeightedSum().add(1, point.y));
    this->device().assign(f_, WeightedSum().add(1, point.f));
    point_ = {point.parts, point.t, y_, f_, point.fast_weight};
  }

  bool solve(double* b) override {
    return this->iterate({[this](const double* x, double* product) { multiply(x, product); }, {}}, this->most_cycles,
                         b);
  }

 private:
  void multiply(const double* x, double* product) {
    ExecutionSpace().fence();
    differences_.multiply(point_, x, product);
    this->device().assign(product, WeightedSum().add(this->shift(), x).add(-1, product));
    this->device().fence();
  }

  Differences& differences_;
  double* y_;
  double* f_;
  Point point_{};
};

}  // namespace

std::unique_ptr<LinearSolver> make_preconditioned_solver(const SolverContext& context, const Pattern& pattern) {
  return std::make_unique<PreconditionedSolver>(context, pattern);
}

std::unique_ptr<LinearSolver> make_matrix_free_solver(const SolverContext& context) {
  if (shares_default_memory(context.space))
    return std::make_unique<MatrixFreeSolver<Kokkos::DefaultExecutionSpace>>(context);
  return std::make_unique<MatrixFreeSolver<Kokkos::DefaultHostExecutionSpace>>(context);
}

}  // namespace hemiola::detail
