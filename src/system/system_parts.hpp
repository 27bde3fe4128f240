#pragma once

#include "system/linear_solver.hpp"
#include "system/system_plan.hpp"

namespace hemiola::detail {

/// Everything behind a system's methods: its device, terms, cells and linear solvers.
struct SystemParts {
  SystemParts(const CompiledSpace& execution_space, SystemData data, const Options& options);

  CompiledSpace space;
  SystemData system;
  SystemPlan plan;
  std::unique_ptr<Device> device;
  SystemTolerances tolerances;
  std::unique_ptr<CellRunner> cells;
  RightHandSide terms;
  std::optional<Differences> differences;
  std::map<Parts, std::unique_ptr<LinearSolver>> solvers;
  Counters cell_counters;
  std::int64_t cell_capacity = 0;

  // In the latest attempt.
  bool solve_has_failed = false;
  bool cell_has_failed = false;
};

}  // namespace hemiola::detail
