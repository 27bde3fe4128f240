#pragma once

#include <hemiola/methods/inner_solver.hpp>

namespace hemiola::detail {

/// An explicit decoupled MRI-GARK or MIS method (Sandu 2019; survey section 9.3), in its additive form. From z_0 = y,
/// stage i carries z from the time t + c_(i-1) H to t + c_i H along
///
///   z' = f_fast(z) + sum_k x^k sum_(j<i) omega_ikj f_slow(z_j) / (c_i - c_(i-1)),   with x from 0 to 1.
///
/// The last stage is the result. Solving it again with the embedded row gives the error estimate.
///
/// One lane may need a hundred inner steps for a stage in which its neighbours need two, so each lane goes through the
/// stages at its own pace, and `step` returns as soon as some lane is through.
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
        work_(system.space, arena),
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
    accepted_inner_step_ = where(mask, 0.0, accepted_inner_step_);
  }

  template <class Problem>
  KOKKOS_FUNCTION Attempt<Real> step(Problem problem, const Step<Real>& step, ConstVector y, Vector z) {
    begin_step(problem.slow(), step, step.active && !attempt_.under_way, y, z);
    for (;;) {
      const Mask arrived = attempt_.under_way && !inner_.busy();
      if (any(arrived)) {
        end_stage(problem.slow(), step, arrived, y, z);
      } else if (any(step.active && !attempt_.under_way)) {
        return attempt_;
      } else {
        inner_.advance(problem.fast_with(forcing_, table_.terms, stage_start_, stage_length_), step, z, attempt_);
      }
    }
  }

  HEMIOLA_INLINE void accept(Mask mask) { accepted_inner_step_ = where(mask, other_inner_step_, accepted_inner_step_); }

  HEMIOLA_INLINE void move_on(Mask mask) {
    if (has_end_slope_) {
      space_.assign_where(mask, slopes_[0], slopes_[last()]);
    } else {
      first_slope_.forget(mask);
    }
  }

 private:
  HEMIOLA_INLINE int last() const { return table_.stages - 1; }
  HEMIOLA_INLINE Vector scratch() { return work_[0]; }

  /// Where the last stage begins, and once that is solved, where it ends.
  HEMIOLA_INLINE Vector other() { return work_[1]; }

  template <class Slow>
  HEMIOLA_INLINE void begin_step(Slow slow, const Step<Real>& step, Mask mask, ConstVector y, Vector z) {
    if (!any(mask)) return;
    first_slope_.refresh(space_, slow, mask, step.t, y, slopes_[0], scratch());
    space_.assign_where(mask, z, y);
    inner_.set_step_size(mask, accepted_inner_step_, step.h);
    stage_ = where(mask, 0.0, stage_);
    attempt_.begin(mask);
  }

  /// Takes the slow slope where these lanes have arrived, and sends each into its next stage.
  template <class Slow>
  HEMIOLA_INLINE void end_stage(Slow slow, const Step<Real>& step, Mask arrived, ConstVector y, Vector z) {
    const Mask sound = arrived && attempt_.status.ok();
    const Mask solved = sound && stage_ == last();
    const Mask checked = sound && stage_ > last();
    const Mask sloped = (sound && stage_ > 0.0 && stage_ < last()) || (solved && step.estimated);
    if (any(sloped)) {
      slow.evaluate(stage_start_ + stage_length_, z, scratch());
      slow.count(sloped, 1);
    }

    for (int i = 0; i <= last(); ++i) {
      const Mask here = sound && stage_ == i;
      if (!any(here)) continue;
      if (i > 0) space_.assign_where(here && sloped, slopes_[i], scratch());
      if (i == last() - 1) {
        space_.assign_where(here, other(), z);
        other_inner_step_ = where(here, inner_.step_size(), other_inner_step_);
      }
      if (i < last()) begin_stage(step, here, i + 1, table_.rows[i + 1], z);
    }
    if (any(solved)) begin_embedded_stage(step, solved, z);
    if (any(checked)) estimate_error(step, checked, y, z);

    stage_ += where(arrived, 1.0, 0.0);
    attempt_.end((arrived && !sound) || (solved && !step.estimated) || checked);
  }

  HEMIOLA_INLINE void begin_stage(const Step<Real>& step, Mask mask, int i, const MriGarkTable::Row& row, Vector z) {
    const double dc = table_.c[i] - table_.c[i - 1];
    for (int k = 0; k < table_.terms; ++k) {
      const auto term = slopes_.combine(row.omega[k], i);
      if (dc == 0.0) {
        space_.assign_where(mask, z, z + (step.h / (k + 1.0)) * term);
      } else {
        space_.assign_where(mask, forcing_[k], (1.0 / dc) * term);
      }
    }
    stage_start_ = where(mask, step.t + table_.c[i - 1] * step.h, stage_start_);
    stage_length_ = where(mask, dc * step.h, stage_length_);
    inner_.start(mask, stage_length_);
  }

  /// Sets the result aside, and goes back to where the last stage began.
  HEMIOLA_INLINE void begin_embedded_stage(const Step<Real>& step, Mask solved, Vector z) {
    const Real h_before = other_inner_step_;
    other_inner_step_ = where(solved, inner_.step_size(), other_inner_step_);
    const Mask mask = solved && step.estimated;
    if (!any(mask)) return;
    inner_.set_step_size(mask, h_before, step.h);
    space_.assign(scratch(), z);
    space_.assign_where(mask, z, other());
    space_.assign_where(mask, other(), scratch());
    begin_stage(step, mask, last(), table_.embedded, z);
  }

  /// The embedding uses the same slow slopes as the step, so it is blind to whatever the fast part does after the last
  /// of them, such as an ignition. The slope at the end sees that, and costs nothing since it starts the next step.
  HEMIOLA_INLINE void estimate_error(const Step<Real>& step, Mask mask, ConstVector y, Vector z) {
    const Vector result = other();
    const Real embedded = space_.norm(result - z, tolerance_, y, result);
    const Real defect =
        abs(step.h) * space_.norm(slopes_.combine(table_.end_defect, last() + 1), tolerance_, y, result);
    attempt_.error = where(mask, max(max(defect, embedded), attempt_.error), attempt_.error);
    space_.assign_where(mask, z, result);
  }

  InnerSolver<System> inner_;
  typename Space::template Vectors<MriGarkTable::max_stages> slopes_;
  typename Space::template Vectors<MriGarkTable::max_terms> forcing_;
  typename Space::template Vectors<2> work_;
  Attempt<Real> attempt_;
  Real stage_ = 0.0;  ///< The stage that each lane is solving or has just solved; the embedded one follows the last.
  Real stage_start_ = 0.0;
  Real stage_length_ = 0.0;
  Real other_inner_step_ = 0.0;  ///< The inner step size that goes with other().
  Real accepted_inner_step_ = 0.0;
  const MriGarkTable& table_;
  Space space_;
  Tolerance tolerance_;
  FirstSlope<Space> first_slope_;
  bool has_end_slope_;
};

}  // namespace hemiola::detail
