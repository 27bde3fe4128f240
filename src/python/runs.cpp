#include "python/runs.hpp"

#include "cases/chunk.hpp"
#include "models/reactors/rate_sensitivities.hpp"
#include "program/output/account.hpp"
#include "python/cells.hpp"
#include "python/engine.hpp"

#include <nanobind/stl/string.h>

#include <algorithm>

namespace hemiola::detail::python {
namespace {

nanobind::dict arrays_of(ResultData data, const std::string& message) {
  constexpr std::size_t counters = 7;
  static_assert(sizeof(Counters) == counters * sizeof(std::int64_t), "_result.py names each counter");
  const std::size_t members = data.reports.size();
  const std::size_t width = data.final.size() / members;
  const std::size_t saves = data.saves;
  const SharedVector<Report> reports(std::move(data.reports));
  Report& first = *reports.data();

  nanobind::dict arrays;
  arrays["times"] = array_of(std::move(data.saved_times), {members, saves});
  arrays["saved"] = array_of(std::move(data.saved), {members, saves, width});
  arrays["reached"] = array_of(std::move(data.final), {members, width});
  arrays["event_times"] = array_of(std::move(data.event_times), {members, static_cast<std::size_t>(data.events)});
  arrays["t_reached"] = reports.view(&first.t, {members}, {sizeof(Report) / sizeof(double)});
  arrays["codes"] =
      reports.view(reinterpret_cast<std::int32_t*>(&first.status), {members}, {sizeof(Report) / sizeof(Status)});
  arrays["counters"] =
      reports.view(&first.counters.steps, {members, counters}, {sizeof(Report) / sizeof(std::int64_t), 1});
  arrays["seconds"] = data.seconds;
  arrays["message"] = message;
  return arrays;
}

}  // namespace

nanobind::dict run_members(const Case& definition, const std::string& backend_name,
                           const nanobind::callable& progress) {
  const Backend backend = choose_backend(backend_name, "backend=");
  const RateSensitivities sensitivities(definition);
  const std::int64_t members = definition.members.size();
  Chunk all{{0, members}, {}, {}, {}, 0};
  std::string message;

  const auto work = [&](Caller& caller) {
    const PlanData plan = definition.plan();
    all.inputs = definition.members.values(all.span);
    const Ensemble ensemble = definition.ensemble_of(all.inputs, members);
    solve_chunk(definition, {backend, ensemble, plan, &caller.monitor, definition.solver.slow_on_host}, all);
    if (caller.monitor.is_cancelled) return;

    message = account(definition, Totals(all.result), {backend.name, backend.threads()}) +
              note_on_backend(definition, backend, backend_name);
    show_as_columns(*definition.model, all);
  };
  const auto runs = static_cast<double>(members * sensitivities.runs_per_member());
  run_on_engine(work, [&](const Monitor& monitor) { progress(static_cast<double>(monitor.finished_so_far()) / runs); });

  nanobind::dict arrays = arrays_of(std::move(Access::data(all.result)), message);
  arrays["by_rates"] =
      array_of(std::move(all.by_rates), {static_cast<std::size_t>(members), sensitivities.columns().size()});
  return arrays;
}

nanobind::dict run_cells(const Case& definition, const nanobind::callable& slow, const nanobind::callable& progress) {
  const std::size_t cells = definition.members.size();
  const std::size_t states = definition.model->traits().states;
  double t_latest = definition.start;
  CellsOutcome outcome;

  const auto work = [&](Caller& caller) {
    outcome = integrate_as_cells(definition, [&](double t, const double* y, double* dydt) {
      caller.call([&] {
        // The function gets a copy, which it may keep or change.
        const nanobind::object answer = slow(t, array_of(std::vector(y, y + cells * states), {cells, states}));
        const auto tendency = nanobind::cast<ArrayIn<double>>(answer);
        if (tendency.size() != cells * states)
          throw std::invalid_argument("the slow part's result has another size than y");
        std::copy_n(tendency.data(), tendency.size(), dydt);
        t_latest = t;
      });
    });
  };
  const double span = definition.end - definition.start;
  run_on_engine(work,
                [&](const Monitor& /*monitor*/) { progress(span == 0 ? 1 : (t_latest - definition.start) / span); });

  nanobind::dict arrays = arrays_of(std::move(outcome.data), outcome.message);
  arrays["by_rates"] = array_of(std::vector<double>(), {cells, 0});
  return arrays;
}

nanobind::tuple trace_steps(const Case& definition, std::int64_t member) {
  if (member < 0 || member >= definition.members.size()) {
    throw std::out_of_range("there is no member " + std::to_string(member) + " among " +
                            std::to_string(definition.members.size()));
  }
  const std::vector<Backend> all = backends();
  const Backend lanes = *std::find_if(all.begin(), all.end(), [](const Backend& one) { return one.has_lanes(); });
  std::vector<double> times;
  std::vector<std::int64_t> inner_steps;

  const auto work = [&](Caller& caller) {
    Ensemble alone = definition.ensemble(member, 1);
    Access::data(alone).saves = {};
    caller.monitor.milestones = {{definition.start, 0}};
    definition.model->solve({lanes, alone, definition.plan(), &caller.monitor});
    for (const Monitor::Milestone& milestone : caller.monitor.milestones) {
      times.push_back(milestone.t);
      inner_steps.push_back(milestone.inner_steps);
    }
  };
  run_on_engine(work, [](const Monitor& /*monitor*/) {});
  const std::size_t count = times.size();
  return nanobind::make_tuple(array_of(std::move(times), {count}), array_of(std::move(inner_steps), {count}));
}

}  // namespace hemiola::detail::python
