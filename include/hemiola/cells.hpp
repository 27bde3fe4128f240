#pragma once

#include <hemiola/communicator.hpp>
#include <hemiola/detail/cells/cell_runner_on.hpp>
#include <hemiola/detail/cells/cell_views.hpp>
#include <hemiola/ensemble.hpp>

namespace hemiola {

/// Of the cells on all ranks.
struct CellsReport {
  std::int64_t failed = 0;  ///< How many cells were left as they were.
  Counters counters;        ///< Summed over the cells. Their steps are `inner_steps`.
};

/// Advances the fast part of a model in each cell of a grid, in the caller's own arrays. Each cell takes its own steps,
/// and remembers their size from one call to the next.
template <class ExecutionSpace>
class Cells {
 public:
  /// Indexed by cell and then by state or parameter. A View of any layout converts to these.
  using View = detail::CellView<double, typename ExecutionSpace::memory_space>;
  using ConstView = detail::CellView<const double, typename ExecutionSpace::memory_space>;

  /// The model needs only `fast`, and the method must be a single-rate one. Throws OptionError.
  ///
  /// With a communicator, `count` is this rank's share. All ranks make the cells and `advance` them together, get the
  /// same report, and throw if one of them does.
  template <class Model>
  Cells(const ExecutionSpace& space, const Model& model, std::int64_t count, const Options& options = {},
        const Communicator& communicator = {})
      : space_(space),
        ranks_(communicator.rank, communicator.size, communicator.all_gather),
        count_(count),
        states_(model.states),
        parameters_(model.parameters) {
    ranks_.together([&] { data_ = detail::CellRunnerFor<Model>::make(space, model, count, options); });
  }

  std::int64_t size() const { return count_; }
  int states() const { return states_; }

  /// Solves y' = fast(t, y) + sum_k x^k forcing[k] in place, where x = (t - start) / duration runs from 0 to 1. There
  /// may be up to four powers. Arrays of the wrong extents throw std::invalid_argument.
  [[nodiscard]] CellsReport advance(double start, double duration, const View& y, const ConstView& parameters,
                                    const std::vector<ConstView>& forcing = {}) {
    detail::CellJob job;
    ranks_.together([&] {
      job = job_of(start, duration, parameters, forcing.size());
      job.y = detail::cell_array("y", y, count_, states_);
      for (int k = 0; k < job.powers; ++k) job.forcing[k] = detail::cell_array("forcing", forcing[k], count_, states_);
    });
    const detail::CellTotals totals = detail::over_ranks(ranks_, data_->advance(job));
    return {totals.failed, totals.counters()};
  }

  /// Writes fast(t, y).
  void evaluate(double t, const View& y, const ConstView& parameters, const View& dydt) {
    detail::CellJob job = job_of(t, 0, parameters, 0);
    job.y = detail::cell_array("y", y, count_, states_);
    data_->evaluate(job, detail::cell_array("dydt", dydt, count_, states_));
    detail::wait_for(space_);
  }

  /// This rank's cells that failed in the latest `advance`, and the first of them.
  std::vector<std::int64_t> failed_cells() const { return data_->failed_cells(); }
  const std::optional<CellFailure>& first_failure() const { return data_->first_failure(); }

  /// All that the cells remember: the step with which each will begin, or 0. Cells that are given these again go on to
  /// the same bits, on whichever rank they are then. Steps that do not fit throw std::invalid_argument.
  std::vector<double> step_sizes() const { return data_->step_sizes(); }
  void set_step_sizes(const std::vector<double>& steps) { data_->set_step_sizes(steps); }

 private:
  friend struct detail::Access;

  detail::CellJob job_of(double start, double duration, const ConstView& parameters, std::size_t powers) const {
    detail::CellJob job = detail::make_cell_job(start, duration, powers);
    job.parameters = detail::cell_array("parameters", parameters, count_, parameters_);
    return job;
  }

  std::unique_ptr<detail::CellRunner> data_;
  ExecutionSpace space_;
  detail::Ranks ranks_;
  std::int64_t count_;
  int states_;
  int parameters_;
};

/// Solves a failed cell alone. As it stands it fails again in the same way; any of its fields may be changed first.
template <class ExecutionSpace, class Model>
Report replay(const ExecutionSpace& space, const Model& model, const CellFailure& cell) {
  using Row = Kokkos::View<double**, typename ExecutionSpace::memory_space>;
  const auto place = [](const std::vector<double>& values) {
    Row row("hemiola::replayed_cell", 1, values.size());
    const auto host = Kokkos::create_mirror_view(row);
    for (std::size_t i = 0; i < values.size(); ++i) host(0, i) = values[i];
    Kokkos::deep_copy(row, host);
    return row;
  };
  std::vector<typename Cells<ExecutionSpace>::ConstView> forcing;
  for (const std::vector<double>& coefficients : cell.forcing) forcing.push_back(place(coefficients));

  Cells<ExecutionSpace> alone(space, model, 1, cell.options);
  alone.set_step_sizes({cell.first_step});
  const CellsReport outcome =
      alone.advance(cell.start, cell.duration, place(cell.state), place(cell.parameters), forcing);
  Report report =
      outcome.failed > 0 ? alone.first_failure()->report : Report{Status::ok, cell.start + cell.duration, 0, -1, {}};
  report.counters = outcome.counters;
  return report;
}

}  // namespace hemiola
