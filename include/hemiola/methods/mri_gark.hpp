#pragma once

#include <hemiola/methods/inner_solver.hpp>

namespace hemiola::detail {

/// An explicit decoupled MRI-GARK or MIS method (Sandu 2019; survey section 9.3), in its additive form.
template <class System>
class MriGark {
 public:
  using Space = typename System::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  static constexpr bool can_interpolate = false;

  KOKKOS_FUNCTION MriGark(const Plan& plan, Tolerance tolerance, System& system, Arena& arena)
      : inner_(plan, system, arena),
        slopes_(system.space, arena, plan.mri_gark.stages),
        forcing_(system.space, arena, plan.mri_gark.terms),
        embedded_(system.space, arena),
        accepted_slope_(system.space, arena),
        table_(plan.mri_gark),
        space_(system.space),
        tolerance_(tolerance),
        has_end_slope_(plan.rules.adaptive) {}

  template <class Problem>
  HEMIOLA_INLINE static auto pacing_part(Problem problem) {
    return problem.slow();
  }

  HEMIOLA_INLINE void start(Mask mask) {
    first_slope_.forget(mask);
    inner_step_ = where(mask, 0.0, inner_step_);
  }

  template <class Problem>
  KOKKOS_FUNCTION Attempt<Real> step(Problem problem, const Step<Real>& step, ConstVector y, Vector z) {
    const int last = table_.stages - 1;
    const auto slow = problem.slow();
    const Vector z_hat = embedded_[0];
    Attempt<Real> attempt;
    Real h = inner_step_;

    first_slope_.refresh(space_, slow, step, y, slopes_[0], z);
    space_.assign(z, y);
    for (int i = 1; i < last; ++i) {
      solve_stage(problem, step, step.active, i, table_.rows[i], z, h, attempt);
      slow.evaluate(step.t + table_.c[i] * step.h, z, slopes_[i]);
    }
    slow.count(step.active, last - 1);

    if (any(step.estimated)) {
      Real h_hat = h;
      space_.assign(z_hat, z);
      solve_stage(problem, step, step.estimated, last, table_.embedded, z_hat, h_hat, attempt);
    }
    solve_stage(problem, step, step.active, last, table_.rows[last], z, h, attempt);

    if (any(step.estimated)) {
      // The embedding uses the same slow slopes as the step, so it is blind to whatever the fast part does after the
      // last of them, such as an ignition. The slope at the end sees it, and then starts the next step.
      slow.evaluate(step.t_next, z, slopes_[last]);
      slow.count(step.estimated, 1);
      const Real defect = abs(step.h) * space_.norm(slopes_.combine(table_.end_defect, last + 1), tolerance_, y, z);
      attempt.error = max(max(defect, space_.norm(z - z_hat, tolerance_, y, z)), attempt.error);
    }
    attempted_inner_step_ = h;
    return attempt;
  }

  HEMIOLA_INLINE void accept(Mask mask) {
    inner_step_ = where(mask, attempted_inner_step_, inner_step_);
    if (has_end_slope_) space_.assign_where(mask, accepted_slope_[0], slopes_[table_.stages - 1]);
  }

  HEMIOLA_INLINE void move_on(Mask mask) {
    if (has_end_slope_) {
      space_.assign_where(mask, slopes_[0], accepted_slope_[0]);
    } else {
      first_slope_.forget(mask);
    }
  }

 private:
  using Row = MriGarkTable::Row;

  /// Advances z from c_(i-1) to c_i along z' = f_fast(t, z) + sum_k x^k sum_j omega_kj slope_j / (c_i - c_(i-1)).
  template <class Problem>
  HEMIOLA_INLINE void solve_stage(Problem problem, const Step<Real>& step, Mask active, int i, const Row& row, Vector z,
                                  Real& h, Attempt<Real>& attempt) {
    const double dc = table_.c[i] - table_.c[i - 1];
    if (dc == 0.0) {
      for (int k = 0; k < table_.terms; ++k) {
        space_.assign(z, z + (step.h / (k + 1.0)) * slopes_.combine(row.omega[k], i));
      }
      return;
    }
    for (int k = 0; k < table_.terms; ++k) space_.assign(forcing_[k], (1.0 / dc) * slopes_.combine(row.omega[k], i));
    const auto fast = problem.fast_with(forcing_, table_.terms, step.t + table_.c[i - 1] * step.h, dc * step.h);
    inner_.advance(fast, step, active && attempt.status.ok(), z, h, attempt);
  }

  InnerSolver<System> inner_;
  typename Space::template Vectors<MriGarkTable::max_stages> slopes_;
  typename Space::template Vectors<MriGarkTable::max_terms> forcing_;
  typename Space::template Vectors<1> embedded_;
  typename Space::template Vectors<1> accepted_slope_;
  Real inner_step_ = 0.0;
  Real attempted_inner_step_ = 0.0;
  const MriGarkTable& table_;
  Space space_;
  Tolerance tolerance_;
  FirstSlope<Space> first_slope_;
  bool has_end_slope_;
};

}  // namespace hemiola::detail
