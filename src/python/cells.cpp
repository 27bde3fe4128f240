#include "python/cells.hpp"

#include <hemiola/gas.hpp>
#include <hemiola/system.hpp>

#include "gas/gas_data.hpp"
#include "reports/ignition_table.hpp"

#include <fmt/format.h>

#include <chrono>

namespace hemiola::detail::python {
namespace {

using Host = Kokkos::DefaultHostExecutionSpace;

System<Host> system_of(const ReactorModel& model, const Kokkos::View<double**, Host::memory_space>& held_values) {
  const bool is_rigid = model.code()->kind == ReactorKind::constant_volume;
  const auto gas =
      Access::wrap<Gas>(std::make_shared<GasData>(GasData{model.mechanism(), *model.code()->mechanism, ""}));
  const Chemistry chemistry(gas, is_rigid ? Chemistry::Held::density : Chemistry::Held::pressure);
  System<Host> system(Host(), static_cast<std::int64_t>(held_values.extent(0)) * chemistry.states);
  system.set_fast_in_cells(chemistry, held_values);
  return system;
}

std::string describe(const Case& definition, const Report& report, double seconds) {
  const std::vector<std::string> names = definition.model->state_names();
  std::string text = fmt::format("{}\nresult     {} cells in {}, with {} slow steps and {} in cells\n",
                                 definition.model->description, definition.members.size(), readable_time(seconds),
                                 report.counters.steps, report.counters.inner_steps);
  if (!is_failure(report.status)) return text;
  const std::size_t worst = std::max(report.worst_state, 0);
  return text + fmt::format("\n{} at t = {:.6g} with step {:.3g}, worst state {} in cell {}\n  {}\n",
                            name(report.status), report.t, report.step, names[worst % names.size()],
                            worst / names.size(), advice(report.status));
}

}  // namespace

CellsOutcome integrate_as_cells(const Case& definition,
                                const std::function<void(double, const double*, double*)>& slow) {
  const auto& model = std::get<ReactorModel>(definition.model->rhs);
  const std::int64_t cells = definition.members.size();
  Ensemble ensemble = definition.ensemble(0, cells);
  const Kokkos::View<double**, Host::memory_space> held_values("hemiola::held_values", cells, 1);
  for (std::int64_t cell = 0; cell < cells; ++cell)
    held_values(cell, 0) = ensemble.parameter(cell, Reactor::pressure_or_density);

  System<Host> system = system_of(model, held_values);
  system.set_slow(on_host, [&slow](double t, const auto& y, const auto& dydt) { slow(t, y.data(), dydt.data()); });
  Options options = definition.solver.options;
  options.events.clear();
  Integrator<Host> integrator(system, options);

  ModelTraits traits = model.traits();
  traits.events = 0;
  ResultData data = prepare_result(Access::data(ensemble), traits);
  data.final = Access::data(ensemble).initial;
  const Kokkos::View<double*, Host::memory_space> y(data.final.data(), data.final.size());

  Report report{Status::ok, definition.start, 0, -1, {}};
  const auto advance_to = [&](double t) {
    const Counters earlier = report.counters;
    report = integrator.advance(report.t, t, y);
    report.counters += earlier;
    return report.status == Status::ok;
  };
  const auto began = std::chrono::steady_clock::now();
  for (int save = 0; save < data.saves && advance_to(data.saved_times[save]); ++save) {
    for (std::int64_t cell = 0; cell < cells; ++cell) {
      std::copy_n(&data.final[cell * data.states], data.states, &data.saved[(cell * data.saves + save) * data.states]);
    }
  }
  if (report.status == Status::ok) advance_to(definition.end);
  data.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();

  data.reports.assign(cells, {report.status, report.t, report.step, -1, {}});
  data.reports.front().counters = report.counters;
  std::string message = describe(definition, report, data.seconds);
  return {std::move(data), std::move(message)};
}

}  // namespace hemiola::detail::python
