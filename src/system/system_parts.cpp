#include "system/system_parts.hpp"

#include <hemiola/kernels/system/device_on.hpp>

namespace hemiola::detail {
namespace {

std::unique_ptr<Device> make_device(const CompiledSpace& space, const SystemData& system) {
  const auto make = [&system](const auto& instance) -> std::unique_ptr<Device> {
    return std::make_unique<DeviceOn<std::decay_t<decltype(instance)>>>(instance, static_cast<int>(system.size),
                                                                        system.ranks);
  };
  return std::visit(make, space);
}

SystemTolerances place_tolerances(const PlanData& plan, Device& device) {
  const int period = plan.model.states;
  const double* host = plan.tolerances.data();
  const double* placed = device.place(plan.tolerances);
  return {{placed, placed + period, period}, {host, host + period, period}};
}

}  // namespace

SystemParts::SystemParts(const CompiledSpace& execution_space, SystemData data, const Options& options)
    : space(execution_space),
      system(std::move(data)),
      plan(make_system_plan(system, options)),
      device(make_device(space, system)),
      tolerances(place_tolerances(plan.data, *device)),
      cells(system.cells ? system.cells->make_runner(plan.cell_options) : nullptr),
      terms(system, *device, cells.get()) {
  if (plan.implicit_sums.empty()) return;
  differences.emplace(terms, *device, tolerances.host);
  for (const Parts parts : plan.implicit_sums) {
    solvers[parts] = make_linear_solver({space, *device, *differences, tolerances.device}, system, parts);
  }
}

}  // namespace hemiola::detail
