#pragma once

// The fast solve in every cell, with the model and the execution space hidden. Pointers are to that space's memory.

#include <hemiola/cell_failure.hpp>
#include <hemiola/detail/cells/cell_job.hpp>
#include <hemiola/detail/plan/plan_data.hpp>
#include <hemiola/kernels/system/ranks.hpp>

#include <optional>

namespace hemiola::detail {

class CellRunner {
 public:
  CellRunner() = default;
  CellRunner(const CellRunner&) = delete;
  CellRunner& operator=(const CellRunner&) = delete;
  virtual ~CellRunner() = default;

  /// Waits for the result. A cell that fails keeps its state.
  virtual CellTotals advance(const CellJob& job) = 0;

  /// Writes the fast part at the job's start, without the forcing.
  virtual void evaluate(const CellJob& job, CellArray<double> out) = 0;

  /// Of the latest `advance`.
  virtual const std::optional<CellFailure>& first_failure() const = 0;
  virtual std::vector<std::int64_t> failed_cells() const = 0;

  /// The step with which each cell's next solve begins, or 0 if it will choose one.
  virtual std::vector<double> step_sizes() const = 0;
  virtual void set_step_sizes(const std::vector<double>& steps) = 0;
};

/// The totals of all ranks, except that `first_failed` stays this rank's.
CellTotals over_ranks(const Ranks& ranks, const CellTotals& own);

/// Throws std::invalid_argument unless there is a finite step of 0 or more for each cell.
void check_step_sizes(const std::vector<double>& steps, std::size_t cells);

/// The options that give a lone solve the steps that this job gave it.
Options options_of_job(Options options, const CellJob& job);

/// Throws std::invalid_argument unless an array has a row for each cell, of `items` numbers.
void check_cell_array(const char* name, std::size_t rows, std::size_t columns, std::int64_t cells, int items);

/// Throws std::invalid_argument for times that are not finite, or too many powers.
CellJob make_cell_job(double start, double duration, std::size_t powers);

}  // namespace hemiola::detail
