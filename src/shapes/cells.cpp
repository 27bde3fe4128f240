#include <hemiola/detail/cells/cell_runner.hpp>

#include "methods/catalog/option_checks.hpp"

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
