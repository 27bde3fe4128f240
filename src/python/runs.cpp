#include "python/runs.hpp"

#include "cases/delay_sensitivities.hpp"
#include "cases/occurrences.hpp"
#include "python/cells.hpp"
#include "python/engine.hpp"
#include "reports/account.hpp"
#include "verify/verification.hpp"

#include <nanobind/stl/string.h>

#include <algorithm>

namespace hemiola::detail::python {

/// A kernel on lanes is made without Kokkos, and so is a launch that one thread's lanes can hold.
Outcome run_members(const ReadCase& definition, const std::string& backend_name, const nanobind::callable& progress) {
  const Backend backend = choose_backend(backend_name, "backend=");
  const CompiledModel& model = *definition.model;
  const PlanData& plan = *definition.shared_plan;
  const std::int64_t members = definition.members.size();
  const std::int64_t further_runs = DelaySensitivities::runs_per_member(model);
  std::unique_ptr<Kernel> kernel;
  std::atomic<std::int64_t> runs = members;
  NativeChoice native;
  Outcome outcome;

  const auto solve = [&](Monitor& monitor, int threads) {
    // Its memory goes back on the thread that has taken it.
    const std::unique_ptr<Kernel> own = kernel ? std::move(kernel) : make_kernel(model, plan, backend, &native);
    runs = members * (own->runs_per_member() + further_runs);
    Chunk all{{0, members}, definition.members.values({0, members}), {}, {}, 0};
    const Ensemble ensemble = definition.ensemble_of(all.inputs, members);
    all.result = launch(*own, ensemble, &monitor);
    DelaySensitivities(model, plan, backend).add_to(all, ensemble, monitor);
    if (monitor.is_cancelled) return;

    show_as_columns(model, all);
    outcome.result = std::move(all.result);
    outcome.delay_sensitivities = std::move(all.delay_sensitivities);
    outcome.environment.backend = backend.name;
    outcome.environment.threads = threads;
    outcome.environment.is_native = native.is_native;
    outcome.note = native.note + note_on_backend(definition, backend, backend_name);
  };
  const auto solve_if_small = [&](Monitor& monitor) {
    kernel = make_kernel(model, plan, backend, &native);
    if (members <= kernel->members_on_caller()) solve(monitor, 1);
  };
  const auto watch = [&](const Monitor& monitor) {
    progress(static_cast<double>(monitor.finished_so_far()) / static_cast<double>(runs));
  };
  const bool may_be_small = backend.has_lanes() && !plan.slow_on_host && further_runs == 0;
  if (may_be_small) run_beside_engine(solve_if_small, watch);
  if (!may_be_small || kernel) run_on_engine([&](Caller& caller) { solve(caller.monitor, backend.threads()); }, watch);
  return outcome;
}

Outcome run_cells(const Case& definition, const nanobind::callable& slow, const nanobind::callable& progress) {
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

  Outcome of_cells;
  of_cells.note = std::move(outcome.message);
  Access::data(of_cells.result) = std::move(outcome.data);
  return of_cells;
}

nanobind::tuple list_occurrences(const Case& definition, const std::string& backend_name) {
  const Backend backend = choose_backend(backend_name, "backend=");
  Occurrences all;
  run_on_engine([&](Caller& caller) { all = find_occurrences(definition, backend, caller.monitor); },
                [](const Monitor& /*monitor*/) {});
  const std::size_t count = all.times.size();
  return nanobind::make_tuple(array_of(std::move(all.members), {count}), array_of(std::move(all.events), {count}),
                              array_of(std::move(all.times), {count}),
                              array_of(std::move(all.rows), {count, definition.model->columns.size()}));
}

nanobind::tuple verify_members(const Case& definition, const std::string& backend_name, std::int64_t members) {
  const Backend backend = choose_backend(backend_name, "backend=");
  Verification found;
  run_on_engine([&](Caller& caller) { found = verify(definition, backend, members, caller.monitor); },
                [](const Monitor& /*monitor*/) {});
  return nanobind::make_tuple(found.error, found.text);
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
    caller.monitor.wants_every_attempt = true;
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
