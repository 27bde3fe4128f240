// A native kernel takes from its arenas what the precompiled one would, so that one's constructor measures them.

#include "gpu/footprint.hpp"

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/detail/gpu/arguments.hpp>
#include <hemiola/detail/host_slow/host_slow_kernel.hpp>
#include <hemiola/detail/partition/partitioned.hpp>

namespace hemiola::detail::gpu {
namespace {

using ThreadSpace = MemberSpace<double, 0>;

template <class Model>
Footprint in_threads(const Model& model, const PlanData& data, const Plan& plan) {
  if (data.slow_on_host) {
    const PausedBytes bytes = paused_bytes(plan, model);
    return {0, bytes.arena, 0, 0, bytes.object};
  }
  const auto bytes = [&](auto family) {
    return bytes_of_driver<decltype(family)>(plan, model, ThreadSpace(model.states));
  };
  if constexpr (std::is_same_v<Model, Equations>) {
    if (data.partitions) return {0, bytes(PartitionedFamily())};
  }
  return {0, visit_family(plan.family, bytes)};
}

/// The other methods choose among their vectors as they run.
bool has_fixed_stages(const PlanData& data) {
  const Plan& plan = data.plan;
  return !data.takes_components() && !plan.rosenbrock_starts_bdf && plan.rates <= 2 && !data.has_finite_ratio();
}

/// The others have parts that point to one another, or that they index.
bool has_plain_scheme(const PlanData& data) {
  const Scheme& scheme = data.plan.schemes[0];
  const auto is_sweep = [](const Operation& op) { return op.kind == Operation::Kind::repeat; };
  return scheme.schedules <= 1 && scheme.implicit_parts[0] == 0 && scheme.past_slopes == 0 &&
         std::none_of(data.operations.begin(), data.operations.end(), is_sweep);
}

}  // namespace

Footprint footprint_of(const Equations& equations, const PlanData& plan, bool is_short) {
  const InPlace in_place;
  const Plan placed = plan.placed(in_place);
  Footprint bytes = in_threads(equations, plan, placed);
  const bool fits = plan.slow_on_host ? placed.explicit_rk.stages > 0 : has_plain_scheme(plan);
  if (!fits || !is_short || equations.states > most_states_in_registers || !has_fixed_stages(plan)) return bytes;

  Arena of_model;
  BoundModel<Equations, ThreadSpace> bound(placed, equations, ThreadSpace(equations.states), of_model);
  if (placed.rates == 1) {
    bytes.in_registers = std::exchange(bytes.of_thread, equations.events > 0 ? of_model.bytes() : 0);
  } else {
    Arena of_solver;
    const InnerSolver<decltype(bound)> solver(placed, 1, bound, of_solver);
    bytes.in_registers = of_solver.bytes() + sizeof(double) * (1 + placed.schemes[0].powers) * equations.states_at[1];
    bytes.of_thread -= of_solver.bytes();
  }
  return bytes;
}

Footprint footprint_of(const Reactor& reactor, const PlanData& plan, Layout layout) {
  const InPlace in_place;
  const Plan placed = plan.placed(in_place);
  if (layout == Layout::threads) return in_threads(reactor, plan, placed);
  Arena own;
  if (layout == Layout::cells) {
    const CellWork none{};
    const CellDriver<Reactor, double> measured(placed, reactor, none, own);
    return {0, own.bytes()};
  }
  Arena shared;
  const MemberSpace<double, 0, KokkosTeam<Kokkos::DefaultHostExecutionSpace>> space(reactor.states, {nullptr, shared});
  const std::size_t of_thread = visit_family(
      placed.family, [&](auto family) { return bytes_of_driver<decltype(family)>(placed, reactor, space); });
  // That is all that a block may declare, less what AMD's warps use to meet.
  constexpr std::size_t most_on_chip = 47 << 10;
  const bool fits = shared.bytes() <= most_on_chip;
  return {0, of_thread, shared.bytes(), fits ? shared.bytes() : 0};
}

}  // namespace hemiola::detail::gpu
