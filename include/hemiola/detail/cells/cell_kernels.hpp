#pragma once

#include <hemiola/detail/cells/cell_driver.hpp>
#include <hemiola/detail/driver/lane_filler.hpp>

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
    for (int filled = lanes<Real>; filled == lanes<Real>;) {
      std::int64_t positions[lanes<Real>] = {};
      for (filled = 0; filled < lanes<Real>; ++filled) {
        positions[filled] = queue.take();
        if (positions[filled] < 0) break;
        driver.load(filled, positions[filled]);
      }
      if (filled > 0) driver.evaluate();
      for (int lane = 0; lane < filled; ++lane) driver.store_slope(lane, positions[lane], out);
    }
  }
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
