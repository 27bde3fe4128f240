#include "python/runs.hpp"

#include "cases/delay_sensitivities.hpp"
#include "python/cells.hpp"
#include "python/engine.hpp"
#include "reports/account.hpp"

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

/// A kernel on lanes is made without Kokkos, and so is a launch that one thread's lanes can hold.
nanobind::dict run_members(const ReadCase& definition, const std::string& backend_name,
                           const nanobind::callable& progress) {
  const Backend backend = choose_backend(backend_name, "backend=");
  const CompiledModel& model = *definition.model;
  const PlanData& plan = *definition.shared_plan;
  const std::int64_t members = definition.members.size();
  const std::int64_t further_runs = DelaySensitivities::runs_per_member(model);
  Chunk all{{0, members}, {}, {}, {}, 0};
  std::unique_ptr<Kernel> kernel;
  std::atomic<std::int64_t> runs = members;
  std::string message;

  const auto solve = [&](Monitor& monitor, int threads) {
    // Its memory goes back on the thread that has taken it.
    const std::unique_ptr<Kernel> own = kernel ? std::move(kernel) : make_kernel(model, plan, backend);
    runs = members * (own->runs_per_member() + further_runs);
    all.inputs = definition.members.values(all.span);
    const Ensemble ensemble = definition.ensemble_of(all.inputs, members);
    all.result = launch(*own, ensemble, &monitor);
    DelaySensitivities(model, plan, backend).add_to(all, ensemble, monitor);
    if (monitor.is_cancelled) return;

    message = account(definition, Totals(all.result), {backend.name, threads}) +
              note_on_backend(definition, backend, backend_name);
    show_as_columns(model, all);
  };
  const auto solve_if_small = [&](Monitor& monitor) {
    kernel = make_kernel(model, plan, backend);
    if (members <= kernel->members_on_caller()) solve(monitor, 1);
  };
  const auto watch = [&](const Monitor& monitor) {
    progress(static_cast<double>(monitor.finished_so_far()) / static_cast<double>(runs));
  };
  const bool may_be_small = backend.has_lanes() && !plan.slow_on_host && further_runs == 0;
  if (may_be_small) run_beside_engine(solve_if_small, watch);
  if (!may_be_small || kernel) run_on_engine([&](Caller& caller) { solve(caller.monitor, backend.threads()); }, watch);

  const std::size_t terms = all.delay_sensitivities.size() / members;
  nanobind::dict arrays = arrays_of(std::move(Access::data(all.result)), message);
  if (terms > 0) {
    arrays["delay_sensitivities"] =
        array_of(std::move(all.delay_sensitivities), {static_cast<std::size_t>(members), terms});
  }
  return arrays;
}

nanobind::dict run_cells(const Case& definition, const nanobind::callable& slow, const nanobind::callable& progress) {
  const std::size_t cells = definition.members.size();
  const std::size_t states = definition.model->traits.states;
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

  return arrays_of(std::move(outcome.data), outcome.message);
}

nanobind::tuple trace_steps(const Case& definition, std::int64_t member) {
  if (member < 0 || member >= definition.members.size()) {
    throw std::out_of_range("there is no member " + std::to_string(member) + " among " +
                            std::to_string(definition.members.size()));
  }
  const std::vector<Backend> all = backends();
  const Backend lanes = *std::find_if(all.begin(), all.end(), [](const Backend& one) { return one.has_lanes(); });
  std::vector<double> times = {definition.start};
  std::vector<std::int64_t> inner_steps = {0};

  const auto work = [&](Caller& caller) {
    Ensemble alone = definition.ensemble(member, 1);
    Access::data(alone).saves = {};
    caller.monitor.after_attempt = [&](Monitor::Milestone reached) {
      if (reached.t == times.back()) return;
      times.push_back(reached.t);
      inner_steps.push_back(reached.inner_steps);
    };
    PlanData plan = definition.plan();
    plan.slow_on_host = false;
    launch(*make_kernel(*definition.model, plan, lanes), alone, &caller.monitor);
  };
  run_on_engine(work, [](const Monitor& /*monitor*/) {});
  const std::size_t count = times.size();
  return nanobind::make_tuple(array_of(std::move(times), {count}), array_of(std::move(inner_steps), {count}));
}

}  // namespace hemiola::detail::python
