#include "models/equations/compiled_equations.hpp"

#include "models/expression/breaks.hpp"
#include "models/expression/derivative.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// What is needed of a sum of parts besides its value.
struct Needs {
  bool jacobian = false;
  bool derivative = false;
  bool fast_weight = false;
};

std::map<Parts, Needs> needs_of(const PlanData& data) {
  const Plan& plan = data.plan;
  std::map<Parts, Needs> needs = {{0, {}}, {part::all, {}}};
  needs[parts_from(plan.rates - 1)].jacobian = plan.rosenbrock.stages > 0 || data.partitions;
  for (int rate = 0; rate < plan.rates - 1; ++rate) {
    needs[rate == 0 ? part::all_slow : part_at(rate)];  // The first step is sized by it.
    for (const Parts implicit : plan.schemes[rate].implicit_parts) needs[implicit].jacobian = implicit != 0;
  }
  for (const Operation& operation : data.operations) {
    if (operation.kind == Operation::Kind::slope) needs[operation.parts];
    if (operation.kind == Operation::Kind::derivative) needs[operation.parts].derivative = true;
    if (operation.partner.exists) needs[operation.parts].fast_weight = true;
  }
  return needs;
}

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

/// Returns what linearises each row of f, and orders `pattern` for that.
std::vector<Stores> linearization(const std::vector<Expression>& f, const StateOrder& order, OrderedPattern& pattern) {
  const std::vector<Gradient> rows = gradients(f);
  Structure structure(f.size(), std::vector<bool>(f.size()));
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (const auto& entry : rows[i]) {
      if (entry.first != by_time) structure[i][order.position[entry.first]] = true;
    }
  }
  pattern = OrderedPattern(structure);

  std::vector<Stores> by_row;
  for (int i = 0; i < static_cast<int>(f.size()); ++i) {
    Stores& stores = by_row.emplace_back(Stores{{Opcode::store_value, i, f[i]}});
    if (rows[i].count(by_time) == 0) stores.push_back({Opcode::store_time_slope, i, f[i].graph->constant(0)});
    for (const auto& [by, slope] : rows[i]) {
      stores.push_back(by == by_time ? Store{Opcode::store_time_slope, i, slope}
                                     : Store{Opcode::store_entry, pattern.entry(i, order.position[by]), slope});
    }
  }
  return by_row;
}

Stores joined(const std::vector<Stores>& pieces) {
  Stores all;
  for (const Stores& stores : pieces) all.insert(all.end(), stores.begin(), stores.end());
  return all;
}

}  // namespace

CompiledEquations::CompiledEquations(const EquationSystem& system, const StateOrder& order, const PlanData& plan,
                                     std::vector<std::int64_t>& lone_evaluations)
    : lone_evaluations_(lone_evaluations) {
  model_.states = plan.model.states;
  model_.parameters = plan.model.parameters;
  model_.events = plan.model.events;
  std::copy(order.states_at.begin(), order.states_at.end(), model_.states_at);

  std::vector<Stores> routines = {stores_of(Opcode::store_value, system.events)};
  std::vector<Stores> lone_routines;  // For each state, its evaluation and its linearisation.
  const bool has_lone_routines = plan.partitions || plan.plan.family == Family::murx;
  for (const auto& [parts, needs] : needs_of(plan)) {
    const std::vector<Expression> f = in_order(system.sum(parts), parts, order);
    const std::vector<Expression> weighted =
        needs.fast_weight ? in_order(weighted_sum(system, parts), parts, order) : f;

    model_.sum_of[parts] = static_cast<unsigned char>(patterns_.size());
    OrderedPattern& pattern = patterns_.emplace_back();
    const std::vector<Stores> rows =
        needs.jacobian ? linearization(weighted, order, pattern) : std::vector<Stores>(f.size());
    for (int i = 0; has_lone_routines && parts == part::all && i < model_.states; ++i) {
      lone_routines.insert(lone_routines.end(), {Stores{{Opcode::store_value, i, f[i]}}, rows[i]});
    }
    routines.push_back(stores_of(Opcode::store_value, f));
    routines.push_back(joined(rows));
    routines.push_back(needs.derivative ? stores_of(Opcode::store_value, directional_derivatives(f)) : Stores());
  }
  if (patterns_.size() > Equations::most_sums) throw std::logic_error("a plan uses too many sums of parts");

  routines.push_back(stores_of(Opcode::store_value, break_times(system.sum(part::all))));
  model_.breaks = static_cast<int>(routines.back().size());

  const std::size_t first_lone = routines.size();
  routines.insert(routines.end(), lone_routines.begin(), lone_routines.end());
  program_.emplace(*system.graph, model_.parameters, routines, order.position);
  model_.break_times = program_->routine(first_lone - 1);
  for (std::size_t i = 0; i < patterns_.size(); ++i) {
    model_.sums[i] = {program_->routine(3 * i + 1), program_->routine(3 * i + 2), program_->routine(3 * i + 3), {}};
  }

  if (!has_lone_routines) return;
  lone_ = LoneTables(system, order);
  lone_evaluations.assign(model_.states, 0);
  for (std::size_t k = first_lone; k < routines.size(); k += 2) {
    lone_.evaluate.push_back(program_->routine(k));
    lone_.linearize.push_back(program_->routine(k + 1));
  }
}

}  // namespace hemiola::detail
