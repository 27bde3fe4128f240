#pragma once

#include <hemiola/detail/cells/cell_kernels.hpp>
#include <hemiola/detail/cells/cell_runner.hpp>
#include <hemiola/kernels/launch/cost_order.hpp>
#include <hemiola/kernels/memory/mirror.hpp>

#include <memory>

namespace hemiola::detail {

template <class Source>
using CellModelOf = decltype(std::declval<Source>().placed(std::declval<Mirror<Kokkos::DefaultHostExecutionSpace>&>()));

/// A cell per lane if Real is Pack, or a cell per thread if it is double. `source.placed(mirror)` gives the model as a
/// kernel sees it, and `source.traits()` the sizes of a cell.
template <class Real, class ExecutionSpace, class Source,
          class Launches = CellLaunches<Real, ExecutionSpace, CellModelOf<Source>>>
class CellRunnerOn final : public CellRunner {
 public:
  CellRunnerOn(const ExecutionSpace& space, Source source, std::int64_t cells, const Options& options)
      : space_(space),
        source_(std::move(source)),
        options_(options),
        plan_data_(make_cell_plan(options, source_.traits())),
        mirror_(space, lanes<Real> == 1),
        plan_(plan_data_.placed(mirror_)),
        model_(source_.placed(mirror_)),
        order_(space, cells),
        records_(make_view<decltype(records_)>("hemiola::cell_records", cells)),
        totals_("hemiola::cell_totals"),
        host_totals_("hemiola::host_cell_totals"),
        host_record_("hemiola::host_cell_record"),
        captured_("hemiola::failed_cell", (Operation::most_powers + 1) * states() + parameters()),
        host_captured_("hemiola::host_failed_cell", captured_.size()),
        launches_(space, source_, plan_data_, plan_, model_, cells) {}

  CellTotals advance(const CellJob& job) override {
    const Phase phase("hemiola::advance_cells");
    // Costs change slowly, as fronts move.
    constexpr int solves_per_sort = 8;
    if (solves_++ % solves_per_sort == 1) order_.sort(records_.data());
    host_totals_() = {};
    Kokkos::deep_copy(space_, totals_, host_totals_);
    launches_.advance(work_of(job));
    Kokkos::deep_copy(space_, host_totals_, totals_);
    wait_for(space_);

    failure_.reset();
    if (host_totals_().failed > 0) capture(job, host_totals_().first_failed);
    return host_totals_();
  }

  void evaluate(const CellJob& job, CellArray<double> out) override { launches_.evaluate(work_of(job), out); }

  const std::optional<CellFailure>& first_failure() const override { return failure_; }

  std::vector<std::int64_t> failed_cells() const override {
    const auto records = records_on_host();
    std::vector<std::int64_t> cells;
    for (std::size_t cell = 0; cell < records.size(); ++cell) {
      if (records(cell).status != Status::ok) cells.push_back(static_cast<std::int64_t>(cell));
    }
    return cells;
  }

  std::vector<double> step_sizes() const override {
    const auto records = records_on_host();
    std::vector<double> steps(records.size());
    for (std::size_t cell = 0; cell < steps.size(); ++cell) steps[cell] = records(cell).step;
    return steps;
  }

  void set_step_sizes(const std::vector<double>& steps) override {
    check_step_sizes(steps, records_.size());
    const auto records = records_on_host();
    for (std::size_t cell = 0; cell < steps.size(); ++cell) records(cell).step = steps[cell];
    Kokkos::deep_copy(records_, records);
  }

 private:
  using Model = CellModelOf<Source>;
  using MemorySpace = typename ExecutionSpace::memory_space;

  int states() const { return plan_data_.model.states; }
  int parameters() const { return plan_data_.model.parameters; }
  auto range(std::size_t count) const { return Kokkos::RangePolicy<ExecutionSpace>(space_, 0, count); }
  Kokkos::View<CellRecord*, Kokkos::HostSpace> records_on_host() const {
    return Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), records_);
  }
  CellWork work_of(const CellJob& job) const {
    return {job, parameters(), order_.data(), records_.data(), totals_.data()};
  }

  void capture(const CellJob& job, std::int64_t cell) {
    const int count = (job.powers + 1) * states() + parameters();
    Kokkos::parallel_for("hemiola::capture_cell", range(count), CellCapture{job, cell, states(), captured_.data()});
    Kokkos::deep_copy(space_, host_captured_, captured_);
    Kokkos::deep_copy(space_, host_record_, Kokkos::subview(records_, cell));
    wait_for(space_);

    const CellRecord& record = host_record_();
    CellFailure& failure = failure_.emplace();
    failure.cell = cell;
    failure.report = {record.status, record.time, record.last_step, record.worst_state, {}};
    failure.start = job.start;
    failure.duration = job.duration;
    failure.first_step = record.first_step;
    const auto row = [&](int k) { return host_captured_.data() + k * states(); };
    failure.state.assign(row(0), row(1));
    for (int k = 1; k <= job.powers; ++k) failure.forcing.emplace_back(row(k), row(k + 1));
    failure.parameters.assign(row(job.powers + 1), row(job.powers + 1) + parameters());
    failure.options = options_of_job(options_, job);
  }

  ExecutionSpace space_;
  Source source_;
  Options options_;
  PlanData plan_data_;
  Mirror<ExecutionSpace> mirror_;
  Plan plan_;
  Model model_;
  CostOrder<ExecutionSpace> order_;
  Kokkos::View<CellRecord*, MemorySpace> records_;
  Kokkos::View<CellTotals, MemorySpace> totals_;
  Kokkos::View<CellTotals, StagingSpace<ExecutionSpace>> host_totals_;
  Kokkos::View<CellRecord, StagingSpace<ExecutionSpace>> host_record_;
  Kokkos::View<double*, MemorySpace> captured_;
  Kokkos::View<double*, StagingSpace<ExecutionSpace>> host_captured_;
  Launches launches_;
  std::optional<CellFailure> failure_;
  std::int64_t solves_ = 0;
};

/// A user's model, which a kernel takes as it is.
template <class Model>
struct PlainSource {
  Model model;

  ModelTraits traits() const { return traits_of_fast(model); }

  template <class AnyMirror>
  Model placed(AnyMirror& /*mirror*/) const {
    return model;
  }
};

/// A model whose kernels are compiled in a library specialises this.
template <class Model>
struct CellRunnerFor {
  template <class ExecutionSpace>
  static std::unique_ptr<CellRunner> make(const ExecutionSpace& space, const Model& model, std::int64_t cells,
                                          const Options& options) {
    using Runner = CellRunnerOn<RealFor<ExecutionSpace>, ExecutionSpace, PlainSource<Model>>;
    return std::make_unique<Runner>(space, PlainSource<Model>{model}, cells, options);
  }
};

}  // namespace hemiola::detail
