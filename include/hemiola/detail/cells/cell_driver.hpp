#pragma once

#include <hemiola/detail/cells/cell_job.hpp>
#include <hemiola/detail/driver/worst_state.hpp>
#include <hemiola/detail/methods/inner_solver.hpp>

namespace hemiola::detail {

/// What is kept of a cell's latest solve.
struct CellRecord {
  double step;  ///< With which its next solve begins, or 0.
  int cost;     ///< The steps that it attempted.
  Status status;

  // After a failure.
  double first_step;
  double last_step;
  double time;
  int worst_state;
};

/// Everything that one launch over the cells reads and writes.
struct CellWork {
  CellJob job;
  int parameters;
  const int* order;
  CellRecord* records;
  CellTotals* totals;
};

/// Takes cells through one fast solve of an inner solver, one in each lane. It is a driver in the sense of LaneFiller,
/// whose members are positions in the order of the cells.
template <class Model, class Number>
class CellDriver {
 public:
  using Real = Number;
  using Mask = MaskOf<Real>;

  KOKKOS_FUNCTION CellDriver(const Plan& plan, const Model& model, const CellWork& work, Arena& arena)
      : model_(plan, model, Space(model.states), arena),
        solver_(plan, fast_rate, model_, arena),
        states_(space(), arena),
        forcing_(space(), arena),
        work_(work),
        budget_(plan.rules[fast_rate].max_steps) {}

  KOKKOS_FUNCTION void load(int lane, std::int64_t position) {
    const int cell = work_.order[position];
    const CellJob& job = work_.job;
    const Vector<Real> parameters = model_.evaluator.parameters();
    space().fill_lane(y(), lane, job.y[cell]);
    for (int k = 0; k < job.powers; ++k) space().fill_lane(forcing_[k], lane, job.forcing[k][cell]);
    for (int k = 0; k < work_.parameters; ++k) set_lane(parameters[k], lane, job.parameters[cell][k]);
    set_lane(first_step_, lane, work_.records[cell].step);
  }

  KOKKOS_FUNCTION void start(Mask loaded) {
    model_.evaluator.prepare();
    model_.inner_budget = where(loaded, budget_, model_.inner_budget);
    steps_before_ = where(loaded, model_.counters.inner_steps, steps_before_);
    outcome_.begin(loaded);
    solver_.start_member(loaded);
    solver_.clear_errors(loaded);
    solver_.set_step_size(loaded, first_step_, work_.job.step_scale);
    solver_.start(loaded, work_.job.duration);
  }

  HEMIOLA_INLINE Mask running() const { return solver_.busy(); }

  HEMIOLA_INLINE void attempt() { solver_.advance(problem(), {Mask(work_.job.estimates), Mask(false)}, y(), outcome_); }

  KOKKOS_FUNCTION void store(int lane, std::int64_t position) {
    const int cell = work_.order[position];
    CellRecord& record = work_.records[cell];
    record.cost = static_cast<int>(min(get_lane(model_.counters.inner_steps - steps_before_, lane), 1e9));
    record.status = outcome_.status.in_lane(lane);
    if (record.status != Status::ok) return store_failure(lane, cell);

    space().read_lane(y(), lane, work_.job.y[cell]);
    record.step = get_lane(solver_.step_size(), lane);
    fixed_step_error_ = max(fixed_step_error_, get_lane(outcome_.error, lane));
    summed_errors_ = max(summed_errors_, get_lane(solver_.summed_errors(), lane));
  }

  /// Adds this worker's share, once it has finished.
  KOKKOS_FUNCTION void add_to_totals() const {
    Counters sum;
    for (int lane = 0; lane < lanes<Real>; ++lane) {
      const Counters one = model_.counters.in_lane(lane);
      sum.inner_steps += one.inner_steps;
      sum.fast_evaluations += one.fast_evaluations;
      sum.jacobians += one.jacobians;
      sum.factorizations += one.factorizations;
    }
    CellTotals& totals = *work_.totals;
    fetch_add(&totals.inner_steps, sum.inner_steps);
    fetch_add(&totals.fast_evaluations, sum.fast_evaluations);
    fetch_add(&totals.fast_capacity, model_.fast_capacity);
    fetch_add(&totals.jacobians, sum.jacobians);
    fetch_add(&totals.factorizations, sum.factorizations);
    raise_to(&totals.fixed_step_error, fixed_step_error_);
    raise_to(&totals.summed_errors, summed_errors_);
  }

  /// Writes the fast part of each cell that it can draw from the queue.
  template <class AnyQueue>
  KOKKOS_FUNCTION void evaluate_all(AnyQueue& queue, CellArray<double> out) {
    for (int filled = lanes<Real>; filled == lanes<Real>;) {
      std::int64_t positions[lanes<Real>] = {};
      for (filled = 0; filled < lanes<Real>; ++filled) {
        positions[filled] = queue.take();
        if (positions[filled] < 0) break;
        load(filled, positions[filled]);
      }
      if (filled == 0) return;
      model_.evaluator.prepare();
      model_.evaluator.evaluate(part::all_fast, work_.job.start, y(), slope());
      for (int lane = 0; lane < filled; ++lane) space().read_lane(slope(), lane, out[work_.order[positions[lane]]]);
    }
  }

 private:
  using Space = MemberSpaceFor<Model, Real>;
  using Bound = BoundModel<Model, Space>;
  static constexpr int fast_rate = 1;

  HEMIOLA_INLINE Space space() const { return model_.space_at(0); }
  HEMIOLA_INLINE Vector<Real> y() { return states_[0]; }
  HEMIOLA_INLINE Vector<Real> slope() { return states_[1]; }

  HEMIOLA_INLINE ForcedProblem<Bound> problem() {
    const CellJob& job = work_.job;
    return ForcedProblem<Bound>(model_).faster(fast_rate, job.start, {forcing_[0], job.powers, 1 / job.duration},
                                               job.tightening);
  }

  /// The step has shrunk in vain, so the cell forgets it.
  HEMIOLA_OUTLINED void store_failure(int lane, int cell) {
    CellRecord& record = work_.records[cell];
    problem().evaluate(solver_.time() + solver_.last_attempted_step(), y(), slope());
    record.worst_state = worst_state(space(), lane, y(), slope(), model_.tolerances);
    record.time = work_.job.start + get_lane(solver_.time(), lane);
    record.last_step = get_lane(solver_.last_attempted_step(), lane);
    record.first_step = record.step;
    record.step = 0;
    fetch_add(&work_.totals->failed, 1);
    lower_to(&work_.totals->first_failed, std::int64_t{cell});
  }

  Bound model_;
  InnerSolver<Bound> solver_;
  typename Space::template Vectors<2> states_;
  typename Space::template Vectors<Operation::most_powers> forcing_;
  Attempt<Real> outcome_;
  Real first_step_ = 0.0;
  Real steps_before_ = 0.0;
  const CellWork& work_;
  double budget_;
  double fixed_step_error_ = 0;
  double summed_errors_ = 0;
};

}  // namespace hemiola::detail
