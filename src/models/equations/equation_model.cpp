#include "models/equations/equation_model.hpp"

#include "models/equations/compiled_equations.hpp"
#include "models/expression/derivative.hpp"

#include <fmt/format.h>

#include <set>

namespace hemiola::detail {

EquationModel::EquationModel(EquationSystem system) : system_(std::move(system)), order_(system_) {
  std::vector<Expression> roots = system_.initial_values;
  roots.insert(roots.end(), system_.parameter_values.begin(), system_.parameter_values.end());
  start_vertices_ = system_.graph->ancestry(roots);
}

std::vector<double> EquationModel::start_values(const std::vector<double>& inputs) const {
  if (system_.nudges == 0) return system_.graph->evaluate(start_vertices_, inputs);
  std::vector<double> with_nudges = inputs;
  with_nudges.resize(inputs.size() + system_.nudges);
  return system_.graph->evaluate(start_vertices_, with_nudges);
}

ModelTraits EquationModel::traits() const {
  ModelTraits traits{static_cast<int>(system_.states.size()), static_cast<int>(system_.parameters.size()),
                     static_cast<int>(system_.events.size()), system_.present()};
  // A stage also forms its state and stores its slope.
  const auto cost = [&](Parts parts) {
    return system_.cost(system_.sum(parts)) + 20 + 8.0 * order_.states_at[slowest_rate(parts)];
  };
  for (int rate = 0; rate < most_rates - 1; ++rate) {
    traits.slow_cost[rate] = cost(parts_from(rate) & ~parts_from(rate + 1)) / cost(parts_from(rate + 1));
  }
  return traits;
}

std::vector<std::string> EquationModel::state_names() const {
  std::vector<std::string> names;
  for (const int state : order_.state) names.push_back(system_.states[state]);
  return names;
}

void EquationModel::set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const {
  const std::vector<double> values = start_values(inputs);
  int index = 0;
  for (const Expression value : system_.initial_values)
    ensemble.initial(member, order_.position[index++]) = values[value.id];
  index = 0;
  for (const Expression value : system_.parameter_values) ensemble.parameter(member, index++) = values[value.id];
}

void EquationModel::fill_columns(const std::vector<double>& /*inputs*/, const std::vector<double>& state,
                                 std::vector<double>& values) const {
  values.clear();
  for (const int position : order_.position) values.push_back(state[position]);
}

std::string EquationModel::description() const {
  std::set<std::pair<int, int>> rates_of_states;
  std::string parts;
  for (const PartName& name : part_names) {
    const auto terms = system_.parts.find(name.part);
    if (terms == system_.parts.end()) continue;
    for (const auto& term : terms->second) rates_of_states.emplace(term.first, fastest_rate(name.part));
    parts += fmt::format(", {} {}", terms->second.size(), name.key);
  }
  const std::size_t states = system_.states.size();
  const char* split = rates_of_states.size() == states ? "a component" : "an additive";
  return fmt::format("model      {} state{}{}", states, states == 1 ? "" : "s",
                     system_.is_split ? fmt::format("{}: {} split", parts, split) : ", not split");
}

Sparsity EquationModel::sparsity() const {
  const std::vector<Gradient> rows = gradients(system_.sum(part::all));
  Structure structure(rows.size(), std::vector<bool>(rows.size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& entry : rows[i]) {
      if (entry.first != by_time) structure[order_.position[i]][order_.position[entry.first]] = true;
    }
  }
  return OrderedPattern(structure).sparsity();
}

Result EquationModel::solve(const Launch& launch) const {
  std::vector<std::int64_t> lone_evaluations;
  const CompiledEquations equations(system_, order_, launch.plan, lone_evaluations);
  Result result = launch.plan.partitions  ? solve_partitioned(equations, launch)
                  : launch.plan.is_single ? solve_in_single(equations, launch)
                                          : solve_on_backend(equations, launch);
  Access::data(result).lone_evaluations = std::move(lone_evaluations);
  return result;
}

}  // namespace hemiola::detail
