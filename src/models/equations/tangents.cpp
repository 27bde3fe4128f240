#include "models/equations/tangents.hpp"

#include "models/expression/derivative.hpp"
#include "support/size_of.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// Whether a choice or a rounding reads a state or one of these parameters. Its time then moves with the inputs.
bool has_moving_switch(const EquationSystem& system, const std::vector<bool>& is_moved) {
  Graph& graph = *system.graph;
  std::vector<Expression> conditions;
  for (const int id : graph.ancestry(system.sum(part::all))) {
    const Graph::Vertex& vertex = graph[id];
    if (vertex.opcode == Opcode::select || vertex.opcode == Opcode::floor) {
      conditions.push_back({&graph, vertex.operands[0]});
    }
  }
  const std::vector<int> read = graph.ancestry(conditions);
  return std::any_of(read.begin(), read.end(), [&](int id) {
    return graph[id].opcode == Opcode::state || (graph[id].opcode == Opcode::parameter && is_moved[graph[id].index]);
  });
}

/// The slope of a member's starting values along one of its inputs.
std::vector<Expression> slopes_by_input(const std::vector<Expression>& values, int input) {
  return tangents(values, [input](Graph& graph, const Graph::Vertex& vertex) {
    return graph.constant(vertex.opcode == Opcode::parameter && vertex.index == input ? 1 : 0);
  });
}

/// How the equations read a value that may differ between members.
Expression as_seen_by_equations(EquationSystem& system, const std::string& name, Expression value) {
  if (value.constant()) return value;
  system.parameters.push_back(name);
  system.parameter_values.push_back(value);
  return system.graph->input(Opcode::parameter, size_of(system.parameters) - 1);
}

}  // namespace

void add_tangents(EquationSystem& system, const std::vector<std::string>& names, int inputs) {
  const std::vector<std::string> states = system.states;
  const std::vector<Expression> initial_values = system.initial_values;
  const std::vector<Expression> parameter_values = system.parameter_values;
  std::map<Parts, EquationSystem::Terms> extended = system.parts;
  std::vector<bool> is_moved(parameter_values.size());

  for (int j = 0; j < size_of(names); ++j) {
    const int first = size_of(system.states);
    const bool is_initial_value = std::count(states.begin(), states.end(), names[j]) > 0;
    const std::string by = "/d" + names[j] + (is_initial_value ? "(0)" : "");
    for (const std::string& state : states) system.states.push_back("d" + state + by);
    for (const Expression slope : slopes_by_input(initial_values, inputs + j)) system.initial_values.push_back(slope);

    std::vector<Expression> of_parameters = slopes_by_input(parameter_values, inputs + j);
    for (std::size_t k = 0; k < of_parameters.size(); ++k) {
      is_moved[k] = is_moved[k] || !of_parameters[k].is(0);
      of_parameters[k] = as_seen_by_equations(system, "d" + system.parameters[k] + by, of_parameters[k]);
    }
    const auto seed = [&](Graph& graph, const Graph::Vertex& vertex) {
      if (vertex.opcode == Opcode::state) return graph.input(Opcode::state, first + vertex.index);
      return vertex.opcode == Opcode::parameter ? of_parameters[vertex.index] : graph.constant(0);
    };
    for (const auto& [one, terms] : system.parts) {
      const std::vector<Expression> slopes = tangents(system.sum(one), seed);
      for (const auto& term : terms) extended[one][first + term.first] = slopes[term.first];
    }
  }
  system.tangents_may_jump = !names.empty() && has_moving_switch(system, is_moved);
  system.nudges = size_of(names);
  system.parts = std::move(extended);
}

}  // namespace hemiola::detail
