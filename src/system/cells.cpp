#include <hemiola/detail/cells/cell_runner.hpp>

#include "methods/catalog/option_checks.hpp"
#include "support/insist.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {

PlanData make_cell_plan(const Options& options, const ModelTraits& model) {
  const MethodInfo method = MethodChain(options).methods().front().info;
  require(method.family == "single-rate", "method",
          "'" + method.name + "' is multirate, but cells solve the fast part alone; choose one such as 'rodas4'");
  require(options.events.empty(), "events", "cells do not look for events");
  PlanData data = make_plan(options, model);
  data.plan.rules[1] = data.plan.rules[0];
  data.plan.rates = 2;
  return data;
}

CellTotals over_ranks(const Ranks& ranks, const CellTotals& own) {
  CellTotals all = ranks.fold(own, [](CellTotals a, const CellTotals& b) {
    a.inner_steps += b.inner_steps;
    a.fast_evaluations += b.fast_evaluations;
    a.fast_capacity += b.fast_capacity;
    a.jacobians += b.jacobians;
    a.factorizations += b.factorizations;
    a.failed += b.failed;
    a.fixed_step_error = std::max(a.fixed_step_error, b.fixed_step_error);
    a.summed_errors = std::max(a.summed_errors, b.summed_errors);
    return a;
  });
  all.first_failed = own.first_failed;
  return all;
}

void check_step_sizes(const std::vector<double>& steps, std::size_t cells) {
  insist(steps.size() == cells,
         "there are " + std::to_string(steps.size()) + " step sizes for " + std::to_string(cells) + " cells");
  const auto is_size = [](double step) { return std::isfinite(step) && step >= 0; };
  insist(std::all_of(steps.begin(), steps.end(), is_size), "a step size must be finite, and 0 or more");
}

Options options_of_job(Options options, const CellJob& job) {
  if (options.step) *options.step *= std::abs(job.step_scale);
  options.rtol *= job.tightening;
  for (auto& entry : options.rtol_of) entry.second *= job.tightening;
  return options;
}

void check_cell_array(const char* name, std::size_t rows, std::size_t columns, std::int64_t cells, int items) {
  if (columns == static_cast<std::size_t>(items) && (rows == static_cast<std::size_t>(cells) || items == 0)) return;
  throw std::invalid_argument(std::string("hemiola: `") + name + "` needs " + std::to_string(cells) + " by " +
                              std::to_string(items) + " numbers, with a row for each cell, but has " +
                              std::to_string(rows) + " by " + std::to_string(columns));
}

CellJob make_cell_job(double start, double duration, std::size_t powers) {
  if (!std::isfinite(start + duration))
    throw std::invalid_argument("hemiola: the start and the duration must be finite");
  if (powers > Operation::most_powers) throw std::invalid_argument("hemiola: a forcing may have degree 3 at most");
  CellJob job;
  job.start = start;
  job.duration = duration;
  job.powers = static_cast<int>(powers);
  return job;
}

}  // namespace hemiola::detail
