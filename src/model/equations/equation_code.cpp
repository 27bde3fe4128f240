#include "model/equations/equation_code.hpp"

#include "expression/derivative.hpp"
#include "model/equations/foresight.hpp"
#include "model/equations/tangents.hpp"
#include "support/size_of.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// With the parts that are faster than the slowest multiplied by an input.
std::vector<Expression> weighted_sum(const EquationSystem& system, Parts parts) {
  const Parts faster = parts_from(slowest_rate(parts) + 1);
  const Expression weight = system.graph->input(Opcode::time_direction);
  const std::vector<Expression> fast = system.sum(parts & faster);
  std::vector<Expression> sum = system.sum(parts & ~faster);
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = sum[i] + weight * fast[i];
  return sum;
}

/// The derivatives of the leading states, on which these parts work.
std::vector<Expression> in_order(const std::vector<Expression>& by_state, Parts parts, const StateOrder& order) {
  std::vector<Expression> f;
  for (int i = 0; parts != 0 && i < order.states_at[slowest_rate(parts)]; ++i) f.push_back(by_state[order.state[i]]);
  return f;
}

Stores joined(const std::vector<Stores>& pieces) {
  Stores all;
  for (const Stores& stores : pieces) all.insert(all.end(), stores.begin(), stores.end());
  return all;
}

}  // namespace

Demands::Demands(const PlanData& plan)
    : sums{{0, 0}, {part::all, 0}}, components(plan.takes_components()), partitions(plan.partitions) {
  const int rates = plan.plan.rates;
  sums[parts_from(rates - 1)] = plan.plan.rosenbrock.stages > 0 || partitions ? jacobian : 0U;
  for (int rate = 0; rate < rates - 1; ++rate) {
    sums[rate == 0 ? part::all_slow : part_at(rate)];  // The first step is sized by it.
    for (const Parts implicit : plan.plan.schemes[rate].implicit_parts) sums[implicit] |= implicit != 0 ? jacobian : 0U;
  }
  for (const Operation& operation : plan.operations) {
    if (operation.kind == Operation::Kind::slope) sums[operation.parts];
    if (operation.kind == Operation::Kind::derivative) sums[operation.parts] |= derivative;
    if (operation.partner.exists) sums[operation.parts] |= fast_weight;
  }
}

EquationCode::EquationCode(EquationSystem system, const StateOrder& own_order, const Demands& demands) {
  const StateOrder order = own_order.with_tangents(size_of(system.directions));
  const int shared = size_of(demands.partitions ? order.state : own_order.state);
  ForesightFormulae foresight = foresight_into(system, true);
  for (const int state : foresight.states_of_poles) state_of_pole_.push_back(order.position[state]);
  model_.fixed_poles = size_of(state_of_pole_);
  std::vector<Expression>& jumps = foresight.by_kind[static_cast<int>(Foresight::jumps)];
  if (!jumps.empty()) jumps = in_order(jumps, part::all, order);
  add_tangents(system);
  model_.states = size_of(system.states);
  model_.parameters = size_of(system.parameters);
  model_.events = size_of(system.events);
  std::copy(order.states_at.begin(), order.states_at.end(), model_.states_at);

  std::vector<Stores> routines = {stores_of(Opcode::store_value, system.events)};
  std::vector<Stores> component_routines;  // For each state, its evaluation and its linearisation.
  for (const auto& [parts, needs] : demands.sums) {
    const std::vector<Expression> f = in_order(system.sum(parts), parts, order);
    const std::vector<Expression> weighted =
        (needs & Demands::fast_weight) != 0 ? in_order(weighted_sum(system, parts), parts, order) : f;

    model_.sum_of[parts] = static_cast<unsigned char>(patterns_.size());
    sums_.push_back(parts);
    std::vector<Stores> rows(f.size());
    patterns_.push_back((needs & Demands::jacobian) != 0 ? JacobianPattern(weighted, order, shared, rows)
                                                         : JacobianPattern());
    for (int i = 0; demands.components && parts == part::all && i < model_.states; ++i) {
      component_routines.insert(component_routines.end(), {Stores{{Opcode::store_value, i, f[i]}}, rows[i]});
    }
    routines.push_back(stores_of(Opcode::store_value, f));
    routines.push_back(joined(rows));
    routines.push_back((needs & Demands::derivative) != 0 ? stores_of(Opcode::store_value, directional_derivatives(f))
                                                          : Stores());
  }
  if (patterns_.size() > Equations::most_sums) throw std::logic_error("a plan uses too many sums of parts");

  const std::size_t pole_values = routines.size();
  routines.push_back(stores_of(Opcode::store_value, foresight.pole_values));
  const std::size_t first_foresight = routines.size();
  for (const std::vector<Expression>& values : foresight.by_kind)
    routines.push_back(stores_of(Opcode::store_value, values));

  const std::size_t first_component = routines.size();
  routines.insert(routines.end(), component_routines.begin(), component_routines.end());
  denoise_bases(routines, demands.noise);
  program_.emplace(*system.graph, model_.parameters, routines, order.position);
  model_.pole_values = program_->routine(pole_values);
  for (int kind = 0; kind < kinds_of_foresight; ++kind) {
    model_.foresight[kind] = program_->routine(first_foresight + kind);
  }
  for (std::size_t i = 0; i < patterns_.size(); ++i) {
    model_.sums[i] = {program_->routine(3 * i + 1), program_->routine(3 * i + 2), program_->routine(3 * i + 3), {}, {}};
  }

  if (!demands.components) return;
  components_ = ComponentTables(system, order);
  for (std::size_t k = first_component; k < routines.size(); k += 2) {
    components_.evaluate.push_back(program_->routine(k));
    components_.linearize.push_back(program_->routine(k + 1));
  }
}

}  // namespace hemiola::detail
