#include <hemiola/detail/driver/scaled_kernel.hpp>

#include "backends/fitted_kernel.hpp"
#include "backends/grouped_kernel.hpp"
#include "backends/kernels.hpp"
#include "backends/native_choice.hpp"
#include "model/compiled_model.hpp"
#include "support/input_error.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// Further packs fill the waits within a small model's step, but crowd the registers and the cache of a larger one. The
/// interpreter gains for longer, as it decodes once for all of them.
Packs packs_for(const EquationModel& model, const PlanData& plan, const Backend& backend) {
  if (plan.is_single) return Packs::single_precision;
  if (!backend.has_lanes() || plan.slow_on_host || plan.partitions) return Packs::one;
  const std::size_t states = model.system().states.size();
  const Family family = plan.plan.family;
  const bool is_one_loop = family == Family::explicit_rk || family == Family::rosenbrock;
  if (!is_one_loop || !choose_native(plan, backend).is_native) return states <= 32 ? Packs::pair : Packs::one;
  if (family == Family::rosenbrock && plan.model.states <= 4) return Packs::quad;
  return states <= 12 ? Packs::pair : Packs::one;
}

/// Each group takes the states' own steps and factors again, which a few directions are not worth. With steps of
/// their own, groups would not agree on where an event stops the member, or on whether it does. The number
/// of members has no say, since a member's result must not depend on it.
int most_tangent_groups(const EquationModel& model, const PlanData& plan, const Backend& backend) {
  constexpr int fewest_in_all = 16;
  constexpr int fewest_in_group = 4;
  const int directions = size_of(model.system().directions);
  if (directions < fewest_in_all || !backend.has_lanes() || plan.slow_on_host || plan.takes_components()) return 1;
  if (std::any_of(plan.events.begin(), plan.events.end(), [](const Event& event) { return event.stop; })) return 1;
  return std::min(directions / fewest_in_group,
                  lanes_of_pack() * (packs_for(model, plan, backend) == Packs::pair ? 2 : 1));
}

std::unique_ptr<Kernel> kernel_on(Packs packs, const std::shared_ptr<const EquationCode>& code, const PlanData& plan,
                                  const Backend& backend) {
  const auto make = plan.partitions        ? partitioned_kernel
                    : plan.is_single       ? single_kernel
                    : packs == Packs::quad ? pack_quad_kernel
                    : packs == Packs::pair ? pack_pair_kernel
                                           : equation_kernel;
  const bool is_native = choose_native(plan, backend).is_native;
  RunnableEquations runnable = is_native ? with_native_code(code, plan, packs) : RunnableEquations{code};
  return make(std::make_shared<const RunnableEquations>(std::move(runnable)), plan, backend);
}

/// Native code, and the kernels around it, round alike on pairs and on quads.
std::unique_ptr<Kernel> fitted_kernel(const std::shared_ptr<const EquationCode>& code, const PlanData& plan,
                                      const Backend& backend, Packs packs) {
  if (packs != Packs::quad) return kernel_on(packs, code, plan, backend);
  const auto make = [code, backend](const PlanData& own, bool is_for_few) {
    return kernel_on(is_for_few ? Packs::pair : Packs::quad, code, own, backend);
  };
  return std::make_unique<FittedKernel>(plan, 2 * lanes_of_pack(), 4 * lanes_of_pack(), make);
}

std::unique_ptr<Kernel> unscaled_kernel(const EquationModel& model, const PlanData& plan, const Backend& backend) {
  if (backend.kind == Backend::Kind::teams) {
    throw InputError({"--backend " + backend.name}, "teams run reactors, but not the equations of a 'model'");
  }
  const auto make = [&](const std::shared_ptr<const EquationCode>& code, const PlanData& own) {
    return fitted_kernel(code, own, backend, packs_for(model, plan, backend));
  };
  if (const int most = most_tangent_groups(model, plan, backend); most > 1) {
    TangentGroups groups = model.tangent_groups(most);
    if (const std::optional<PlanData> of_group = plan_of_groups(plan, groups)) {
      std::unique_ptr<Kernel> inner = make(model.code_for(*of_group, &groups), *of_group);
      return std::make_unique<GroupedKernel>(plan, std::move(groups), std::move(inner));
    }
  }
  return make(model.code_for(plan), plan);
}

std::unique_ptr<Kernel> kernel_of(const EquationModel& model, const PlanData& plan, const Backend& backend) {
  const auto make = [&](const PlanData& own) { return unscaled_kernel(model, own, backend); };
  if (model.system().directions.empty()) return make(plan);
  return std::make_unique<ScaledKernel>(plan, model.tangent_layout(), make);
}

std::unique_ptr<Kernel> kernel_of(const ReactorModel& model, const PlanData& plan, const Backend& backend) {
  const bool is_native = choose_native(plan, backend).is_native;
  RunnableReactor runnable = is_native ? with_native_code(model.code(), plan) : RunnableReactor{model.code()};
  return reactor_kernel(std::make_shared<const RunnableReactor>(std::move(runnable)), plan, backend);
}

/// Only an adaptive step can be taken again.
PlanData with_amounts_guarded(PlanData plan, const CompiledModel& model) {
  for (int state = 0; plan.plan.rules[0].adaptive && state < size_of(model.states); ++state) {
    if (!model.states[state].is_amount) continue;
    plan.signs.resize(model.states.size(), Sign::any);
    plan.signs[state] = std::max(plan.signs[state], Sign::expected);
  }
  return plan;
}

}  // namespace

std::unique_ptr<Kernel> make_kernel(const CompiledModel& model, const PlanData& plan, const Backend& backend) {
  if (plan.slow_on_host && backend.kind == Backend::Kind::teams) {
    throw InputError({"--backend " + backend.name}, "teams cannot have their slow stages on the host");
  }
  const PlanData guarded = with_amounts_guarded(plan, model);
  return std::visit([&](const auto& rhs) { return kernel_of(rhs, guarded, backend); }, model.rhs);
}

}  // namespace hemiola::detail
