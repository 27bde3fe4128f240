#pragma once

#include <hemiola/detail/cells/cell_driver.hpp>
#include <hemiola/detail/driver/lane_filler.hpp>
#include <hemiola/detail/model/dual_evaluator.hpp>
#include <hemiola/detail/plan/plan_data.hpp>
#include <hemiola/kernels/launch/workspace.hpp>

namespace hemiola::detail {

template <class Model, class Real>
struct CellWorker {
  Plan plan;
  Model model;
  CellWork work;

  HEMIOLA_OUTLINED void operator()(Arena arena, Queue queue) const {
    CellDriver<Model, Real> driver(plan, model, work, arena);
    work_through(queue, driver);
    driver.add_to_totals();
  }
};

template <class Model, class Real>
struct CellSlopeWorker {
  Plan plan;
  Model model;
  CellWork work;
  CellArray<double> out;

  HEMIOLA_OUTLINED void operator()(Arena arena, Queue queue) const {
    CellDriver<Model, Real> driver(plan, model, work, arena);
    driver.evaluate_all(queue, out);
  }
};

/// Starts those two on an execution space. The plan and the model must outlive it.
template <class Real, class ExecutionSpace, class Model>
class CellLaunches {
 public:
  template <class Source>
  CellLaunches(const ExecutionSpace& space, const Source& /*source*/, const PlanData& /*data*/, const Plan& plan,
               const Model& model, std::int64_t cells)
      : plan_(plan),
        model_(model),
        cells_(cells),
        threads_(space.concurrency()),
        workspace_(space, cells, bytes_per_worker()) {}

  void advance(const CellWork& work) const { start("hemiola::cells", CellWorker<Model, Real>{plan_, model_, work}); }
  void evaluate(const CellWork& work, CellArray<double> out) const {
    start("hemiola::cell_slopes", CellSlopeWorker<Model, Real>{plan_, model_, work, out});
  }

 private:
  template <class Worker>
  void start(const char* label, const Worker& worker) const {
    Kokkos::parallel_for(label, workspace_.policy(), workspace_.kernel(worker, cells_, batches()));
  }

  /// Host threads that drew cheap cells a pack at a time would fight over the queue and the cells' cache lines. So
  /// the batches grow once the costliest cells are shared out, but stay small enough for the threads to end together.
  Batches batches() const {
    if (lanes<Real> == 1) return {};
    const std::size_t packs = cells_ / (std::size_t{32} * lanes<Real> * threads_);
    return {lanes<Real>, lanes<Real> * static_cast<int>(std::clamp<std::size_t>(packs, 1, 64))};
  }

  std::size_t bytes_per_worker() const {
    Arena measure;
    const CellWork none{};
    const CellDriver<Model, Real> measured(plan_, model_, none, measure);
    return measure.bytes();
  }

  const Plan& plan_;
  const Model& model_;
  std::int64_t cells_;
  int threads_;
  Workspace<Real, ExecutionSpace> workspace_;
};

/// Gathers one cell's inputs: its states, each power of its forcing, and its parameters.
struct CellCapture {
  CellJob job;
  std::int64_t cell;
  int states;
  double* out;

  KOKKOS_FUNCTION void operator()(int i) const {
    const int row = i / states;
    if (row > job.powers) {
      out[i] = job.parameters[cell][i - (job.powers + 1) * states];
    } else {
      out[i] = row == 0 ? job.y[cell][i] : job.forcing[row - 1][cell][i % states];
    }
  }
};

}  // namespace hemiola::detail
