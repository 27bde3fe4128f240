#include <hemiola/detail/driver/scaled_kernel.hpp>
#include <hemiola/kernels/memory/in_place.hpp>

#include "backends/fitted_kernel.hpp"
#include "backends/gpu_sources.hpp"
#include "backends/grouped_kernel.hpp"
#include "backends/kernels.hpp"
#include "backends/native_choice.hpp"
#include "gpu/equation_source.hpp"
#include "gpu/reactor_source.hpp"
#include "gpu/unavailable.hpp"
#include "model/compiled_model.hpp"
#include "support/input_error.hpp"
#include "support/text.hpp"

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

/// A native kernel for a GPU if there can be one, and otherwise what `precompiled(plan, has_native_code)` gives.
template <class Code, class Precompiled>
std::unique_ptr<Kernel> best_kernel(const std::shared_ptr<const Code>& code, const PlanData& plan,
                                    const Backend& backend, NativeChoice& choice, const Precompiled& precompiled) {
  choice = choose_native(plan, backend);
  if (!choice.is_native || backend.has_lanes()) return precompiled(plan, choice.is_native);
  try {
    return native_gpu_kernel(code, plan, backend, [code, backend, precompiled](const PlanData& other) {
      NativeChoice ignored;
      return best_kernel(code, other, backend, ignored, precompiled);
    });
  } catch (const gpu::Unavailable& error) {
    if (backend.is_emulated) {
      throw InputError({"--backend " + backend.name}, std::string("the case cannot run, because ") + error.what());
    }
    choice = precompiled_because(error.what());
    return precompiled(plan, false);
  }
}

std::unique_ptr<Kernel> kernel_on(Packs packs, const std::shared_ptr<const EquationCode>& code, const PlanData& plan,
                                  const Backend& backend, bool is_native) {
  const auto make = plan.partitions        ? partitioned_kernel
                    : plan.is_single       ? single_kernel
                    : packs == Packs::quad ? pack_quad_kernel
                    : packs == Packs::pair ? pack_pair_kernel
                                           : equation_kernel;
  RunnableEquations runnable = is_native ? with_native_code(code, plan, packs) : RunnableEquations{code};
  return make(std::make_shared<const RunnableEquations>(std::move(runnable)), plan, backend);
}

/// Native code, and the kernels around it, round alike on pairs and on quads.
std::unique_ptr<Kernel> fitted_kernel(const std::shared_ptr<const EquationCode>& code, const PlanData& plan,
                                      const Backend& backend, Packs packs, bool is_native) {
  if (packs != Packs::quad) return kernel_on(packs, code, plan, backend, is_native);
  const auto make = [code, backend, is_native](const PlanData& own, bool is_for_few) {
    return kernel_on(is_for_few ? Packs::pair : Packs::quad, code, own, backend, is_native);
  };
  return std::make_unique<FittedKernel>(plan, 2 * lanes_of_pack(), 4 * lanes_of_pack(), make);
}

std::unique_ptr<Kernel> unscaled_kernel(const EquationModel& model, const PlanData& plan, const Backend& backend,
                                        NativeChoice& choice) {
  const auto make = [&](const std::shared_ptr<const EquationCode>& code, const PlanData& own) {
    return best_kernel(code, own, backend, choice,
                       [code, backend, packs = packs_for(model, plan, backend)](const PlanData& last, bool is_native) {
                         return fitted_kernel(code, last, backend, packs, is_native);
                       });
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

std::unique_ptr<Kernel> kernel_of(const EquationModel& model, const PlanData& plan, const Backend& backend,
                                  NativeChoice& choice) {
  const auto make = [&](const PlanData& own) { return unscaled_kernel(model, own, backend, choice); };
  if (model.system().directions.empty()) return make(plan);
  return std::make_unique<ScaledKernel>(plan, model.tangent_layout(), make);
}

std::unique_ptr<Kernel> kernel_of(const ReactorModel& model, const PlanData& plan, const Backend& backend,
                                  NativeChoice& choice) {
  return best_kernel(
      model.code(), plan, backend, choice, [code = model.code(), backend](const PlanData& own, bool is_native) {
        RunnableReactor runnable = is_native ? with_native_code(code, own) : RunnableReactor{code};
        return reactor_kernel(std::make_shared<const RunnableReactor>(std::move(runnable)), own, backend);
      });
}

void check_teams(const CompiledModel& model, const PlanData& plan, const Backend& backend) {
  if (backend.kind != Backend::Kind::teams) return;
  const Location place{begins_with(backend.name, "--") ? backend.name : "--backend " + backend.name};
  if (plan.slow_on_host) throw InputError(place, "teams cannot have their slow stages on the host");
  if (std::holds_alternative<EquationModel>(model.rhs)) {
    throw InputError(place, "teams run reactors, but not the equations of a 'model'");
  }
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

std::unique_ptr<Kernel> make_kernel(const CompiledModel& model, const PlanData& plan, const Backend& backend,
                                    NativeChoice* choice) {
  check_teams(model, plan, backend);
  const PlanData guarded = with_amounts_guarded(plan, model);
  NativeChoice ignored;
  const auto make = [&](const auto& rhs) {
    return kernel_of(rhs, guarded, backend, choice != nullptr ? *choice : ignored);
  };
  return std::visit(make, model.rhs);
}

gpu::KernelSource gpu_source_of(const EquationCode& code, const PlanData& plan, const Backend& /*backend*/) {
  return gpu::source_of(code, plan);
}

gpu::KernelSource gpu_source_of(const ReactorCode& code, const PlanData& plan, const Backend& backend) {
  const InPlace in_place;
  const bool is_large = plan.model.states > Reactor::largest_for_one_thread && !plan.slow_on_host;
  const bool has_teams = backend.kind == Backend::Kind::teams || is_large;
  return gpu::source_of(code.placed(in_place), code.mechanism, plan,
                        has_teams ? gpu::Layout::teams : gpu::Layout::threads);
}

gpu::KernelSource gpu_source_of(const CompiledModel& model, const PlanData& plan, const Backend& backend) {
  check_teams(model, plan, backend);
  const PlanData guarded = with_amounts_guarded(plan, model);
  const auto* equations = std::get_if<EquationModel>(&model.rhs);
  if (equations != nullptr) return gpu_source_of(*equations->code_for(guarded), guarded, backend);
  return gpu_source_of(*std::get<ReactorModel>(model.rhs).code(), guarded, backend);
}

}  // namespace hemiola::detail
