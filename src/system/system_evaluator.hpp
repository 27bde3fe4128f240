#pragma once

#include <hemiola/detail/model/evaluator.hpp>
#include <hemiola/kernels/platform/phase.hpp>

#include "system/system_parts.hpp"
#include "system/system_space.hpp"

namespace hemiola::detail {

/// A system as a Driver sees it.
struct SystemModel {
  SystemParts* parts;
  int states;
  int parameters = 0;
};

/// A handle to a LinearSolver. That keeps its Jacobian beside its factors, and a system takes no side steps, so there
/// is never anything to copy or restore.
class SystemMatrix {
 public:
  SystemMatrix(SystemParts& system, const SystemSpace& space, Parts parts)
      : system_(system), space_(space), solver_(parts != 0 ? system.solvers.at(parts).get() : nullptr) {}

  void linearize(const Point& point) {
    const Phase phase("hemiola::jacobian");
    solver_->linearize(point);
  }

  void assign_where(bool /*mask*/, const SystemMatrix& /*other*/) {}

  Pivots<double> factor(double shift) {
    const Phase phase("hemiola::factor");
    return solver_->factor(shift);
  }

  /// A failure leaves NaN, which rejects the step.
  void solve(SystemVector b) {
    const Phase phase("hemiola::linear_solve");
    if (!space_.is_finite(b) || solver_->solve(space_.data(b))) return;
    system_.device->fill(space_.data(b), not_a_number);
    system_.solve_has_failed = true;
  }

 private:
  SystemParts& system_;
  SystemSpace space_;
  LinearSolver* solver_;
};

class SystemEvaluator {
 public:
  using Matrix = SystemMatrix;
  static constexpr int rates = 2;
  static constexpr bool has_foresight = false;
  static constexpr bool slow_part_is_cheap = false;

  SystemEvaluator(const SystemModel& model, const SystemSpace& space, Arena& /*arena*/)
      : system_(*model.parts), space_(space) {}

  SystemParts& system() const { return system_; }

  static double* parameters() { return nullptr; }
  static void prepare() {}
  int states_at(int /*rate*/) const { return space_.size(); }
  Matrix matrix(Arena& /*arena*/, Parts parts) const { return {system_, space_, parts}; }

  void evaluate(Parts parts, double t, SystemVector y, SystemVector f) const {
    system_.terms.evaluate(parts, t, space_.data(y), SystemSpace::blank(f));
  }

  void linearize(Parts parts, double t, SystemVector y, SystemVector f, SystemVector f_t, Matrix& jacobian,
                 double fast_weight) const {
    system_.terms.evaluate(parts, t, space_.data(y), SystemSpace::blank(f), fast_weight);
    const Point point{parts, t, space_.data(y), space_.data(f), fast_weight};
    system_.differences->add_time_change(point, 1, nullptr, SystemSpace::blank(f_t));
    jacobian.linearize(point);
  }

  void differentiate(Parts parts, double t, SystemVector y, double dt, SystemVector dy, SystemVector out) const {
    Differences& differences = *system_.differences;
    const Point point = differences.at(parts, t, space_.data(y));
    double* const result = SystemSpace::blank(out);
    differences.along(point, space_.data(dy), result);
    if (dt != 0) differences.add_time_change(point, dt, result, result);
  }

 private:
  SystemParts& system_;
  SystemSpace space_;
};

template <>
struct EvaluatorFor<SystemModel, SystemSpace> {
  using Type = SystemEvaluator;
};

}  // namespace hemiola::detail
