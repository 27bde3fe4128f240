#pragma once

#include <hemiola/detail/methods/multirate.hpp>

#include "system/system_evaluator.hpp"

namespace hemiola::detail {

/// The inner solver of the cells shape. It hands each fast solve to the cells, which keep their own step sizes.
template <class Bound>
class CellSolver {
 public:
  CellSolver(const Plan& /*plan*/, int rate, Bound& model, Arena& /*arena*/)
      : system_(model.evaluator.system()), space_(model.space_at(rate)) {}

  static void start_member(bool /*mask*/) {}
  static void mark(bool /*mask*/) {}
  static void rewind(bool /*mask*/) {}
  static double step_size() { return 0; }
  void set_step_size(bool /*mask*/, double /*h*/, double H) { slow_step_ = H; }

  double summed_errors() const { return summed_errors_; }
  void clear_errors(bool /*mask*/) { summed_errors_ = 0; }

  void start(bool mask, double duration) {
    duration_ = duration;
    busy_ = mask && duration != 0;
  }

  bool busy() const { return busy_; }

  void advance(const ForcedProblem<Bound>& problem, const Outer<double>& outer, SystemVector y,
               Attempt<double>& outcome) {
    CellJob job = system_.terms.cell_job(space_.data(y));
    job.start = problem.model_time(0);
    job.duration = duration_;
    job.powers = problem.forcing().terms;
    for (int k = 0; k < job.powers; ++k) {
      job.forcing[k] = {space_.data(SystemSpace::nth(problem.forcing().coefficients, k)), job.y.cell_stride, 1};
    }
    job.step_scale = slow_step_;
    job.tightening = problem.rtol_scale();
    job.estimates = outer.estimated;

    const CellTotals totals = over_ranks(system_.system.ranks, system_.cells->advance(job));
    system_.cell_counters += totals.counters();
    system_.cell_capacity += totals.fast_capacity;
    summed_errors_ += totals.summed_errors;
    outcome.error = max(totals.fixed_step_error, outcome.error);
    system_.cell_has_failed = totals.failed > 0;
    // Whatever stopped the cell, even its budget, a shorter slow step may cure it.
    outcome.status.raise(totals.failed > 0, Status::no_convergence);
    busy_ = false;
  }

 private:
  SystemParts& system_;
  SystemSpace space_;
  double slow_step_ = 0;
  double duration_ = 0;
  double summed_errors_ = 0;
  bool busy_ = false;
};

struct CellsFamily {
  template <class Bound>
  using Method = Multirate<Bound, CellSolver<Bound>>;
};

}  // namespace hemiola::detail
