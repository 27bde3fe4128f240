#pragma once

#include <hemiola/kernels/linalg/pivot.hpp>
#include <hemiola/kernels/platform/compiled_space.hpp>

#include "system/differences.hpp"

namespace hemiola::detail {

/// Solves (shift I - J) x = b for the Jacobian J of some of a system's terms. Factoring leaves J as it is.
class LinearSolver {
 public:
  LinearSolver() = default;
  LinearSolver(const LinearSolver&) = delete;
  LinearSolver& operator=(const LinearSolver&) = delete;
  virtual ~LinearSolver() = default;

  virtual void linearize(const Point& point) = 0;
  virtual Pivots<double> factor(double shift) = 0;

  /// Replaces b by x, and returns whether that succeeded.
  virtual bool solve(double* b) = 0;
};

/// What a solver is built on.
struct SolverContext {
  const CompiledSpace& space;
  Device& device;
  Differences& differences;
  PeriodicTolerances tolerances;
};

/// A Jacobian's entries on the device.
class SparseJacobian {
 public:
  SparseJacobian(const SolverContext& context, const Pattern& pattern);

  void update(const Point& point) { differences_.jacobian(point, pattern_, colours_, entries_); }
  const double* entries() const { return entries_; }

 private:
  Differences& differences_;
  ColouredPattern pattern_{};
  int colours_;
  double* entries_;
};

/// The term's own solver; or else sparse LU for host terms with patterns, and GMRES for any others. Throws OptionError.
std::unique_ptr<LinearSolver> make_linear_solver(const SolverContext& context, const SystemData& system, Parts parts);

/// GMRES, preconditioned on Kokkos' default execution space, or matrix-free. A pattern comes from `merged`.
std::unique_ptr<LinearSolver> make_preconditioned_solver(const SolverContext& context, const Pattern& pattern);
std::unique_ptr<LinearSolver> make_matrix_free_solver(const SolverContext& context);

/// Whether Kokkos' default execution space can reach the memory of this one.
bool shares_default_memory(const CompiledSpace& space);

}  // namespace hemiola::detail
