// Kokkos Kernels 3.4 runs on the default instance of an execution space alone, so fences stand wherever work passes
// between it and the caller's instance.

#include <hemiola/kernels/system/gmres.hpp>
#include <hemiola/kernels/system/incomplete_lu.hpp>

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

  /// The residual over the shift has the units of the state, and is brought to a thousandth of the tolerance.
  bool solve(double* b) override {
    device_.fence();
    const bool converged = gmres_.solve(matrix_, units_, 1e-3 * abs(shift_), b);
    wait_for(ExecutionSpace());
    return converged;
  }

 protected:
  IterativeSolver(const SolverContext& context, LinearOperator matrix)
      : device_(context.device),
        tolerances_(context.tolerances),
        matrix_(std::move(matrix)),
        gmres_(device_.size(), device_.ranks()),
        units_(device_.allocate(device_.size())) {}

  Device& device() const { return device_; }
  double shift() const { return shift_; }

 private:
  Device& device_;
  PeriodicTolerances tolerances_;
  LinearOperator matrix_;
  Gmres<ExecutionSpace> gmres_;
  double* units_;
  double shift_ = 0;
};

class PreconditionedSolver final : public IterativeSolver<Kokkos::DefaultExecutionSpace> {
 public:
  PreconditionedSolver(const SolverContext& context, const Pattern& pattern)
      : IterativeSolver(context, {[this](const double* x, double* product) { ilu_.multiply(x, product); },
                                  [this](const double* b, double* x) { ilu_.precondition(b, x); }}),
        jacobian_(context, pattern),
        ilu_(pattern.row_start, pattern.columns) {}

  void linearize(const Point& point) override {
    IterativeSolver::linearize(point);
    jacobian_.update(point);
  }

  Pivots<double> factor(double new_shift) override {
    device().fence();
    ilu_.factor(jacobian_.entries(), new_shift);
    wait_for(Kokkos::DefaultExecutionSpace());
    return IterativeSolver::factor(new_shift);
  }

 private:
  SparseJacobian jacobian_;
  IncompleteLu ilu_;
};

template <class ExecutionSpace>
class MatrixFreeSolver final : public IterativeSolver<ExecutionSpace> {
 public:
  explicit MatrixFreeSolver(const SolverContext& context)
      : IterativeSolver<ExecutionSpace>(context,
                                        {[this](const double* x, double* product) { multiply(x, product); }, {}}),
        differences_(context.differences),
        y_(context.device.allocate(context.device.size())),
        f_(context.device.allocate(context.device.size())) {}

  void linearize(const Point& point) override {
    IterativeSolver<ExecutionSpace>::linearize(point);
    this->device().assign(y_, WeightedSum().add(1, point.y));
    this->device().assign(f_, WeightedSum().add(1, point.f));
    point_ = {point.parts, point.t, y_, f_, point.fast_weight};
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
