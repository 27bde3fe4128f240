#include "model/equations/tangents.hpp"

#include "expression/derivative.hpp"
#include "support/names.hpp"
#include "support/size_of.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// The slopes of a member's starting values along the perturbations.
std::vector<Gradient> slopes_of(const std::vector<Expression>& values) {
  return gradients(values, [&](const Graph::Vertex& vertex) -> Gradient {
    if (vertex.opcode != Opcode::parameter || vertex.index >= 0) return {};
    return {{-1 - vertex.index, values.front().graph->constant(1)}};
  });
}

/// How the equations read a value that may differ between members.
Expression as_seen_by_equations(EquationSystem& system, const std::string& name, Expression value) {
  if (value.constant()) return value;
  system.parameters.push_back(name);
  system.parameter_values.push_back(value);
  return system.graph->input(Opcode::parameter, size_of(system.parameters) - 1);
}

/// The derivatives of some functions of n states along one direction.
std::vector<Gradient> tangents_of(const std::vector<Expression>& functions, int first_tangent,
                                  const EquationSystem::Seeds& seeds) {
  return gradients(functions, [&](const Graph::Vertex& vertex) -> Gradient {
    Graph& graph = *functions.front().graph;
    if (vertex.opcode == Opcode::state) return {{0, graph.input(Opcode::state, first_tangent + vertex.index)}};
    const auto seed = vertex.opcode == Opcode::parameter ? seeds.find(vertex.index) : seeds.end();
    return seed == seeds.end() ? Gradient() : Gradient{{0, seed->second}};
  });
}

}  // namespace

Expression perturbation(std::size_t j, Graph& graph) {
  return graph.input(Opcode::parameter, -1 - static_cast<int>(j));
}

void add_sensitivities(EquationSystem& system, const std::vector<std::string>& names) {
  if (names.empty()) return;
  const NameIndex states(system.states);
  for (const std::string& name : names) {
    system.directions.push_back({name + (states.find_exactly(name) ? "(0)" : ""), {}});
  }

  const std::size_t n = system.states.size();
  const std::vector<Gradient> of_states = slopes_of(system.initial_values);
  system.initial_values.resize(n * (1 + names.size()), system.graph->constant(0));
  for (std::size_t i = 0; i < n; ++i) {
    for (const auto& [j, slope] : of_states[i]) system.initial_values[n * (1 + j) + i] = slope;
  }

  const std::vector<Gradient> of_parameters = slopes_of(system.parameter_values);
  for (int k = 0; k < size_of(of_parameters); ++k) {
    for (const auto& [j, slope] : of_parameters[k]) system.directions[j].seeds[k] = slope;
  }
  for (EquationSystem::Direction& direction : system.directions) {
    for (auto& [k, seed] : direction.seeds) {
      seed = as_seen_by_equations(system, "d" + system.parameters[k] + "/d" + direction.name, seed);
    }
  }
}

bool tangents_may_jump(const EquationSystem& system) {
  if (system.directions.empty()) return false;
  std::vector<bool> is_moved(system.parameters.size());
  for (const EquationSystem::Direction& direction : system.directions) {
    for (const auto& seed : direction.seeds) is_moved[seed.first] = true;
  }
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

std::vector<std::string> names_with_tangents(const EquationSystem& system) {
  std::vector<std::string> names = system.states;
  for (const EquationSystem::Direction& direction : system.directions) {
    for (const std::string& state : system.states) names.push_back("d" + state + "/d" + direction.name);
  }
  return names;
}

void add_tangents(EquationSystem& system) {
  const int n = size_of(system.states);
  std::map<Parts, EquationSystem::Terms> extended = system.parts;
  for (const auto& [one, terms] : system.parts) {
    const std::vector<Expression> f = system.sum(one);
    for (int j = 0; j < size_of(system.directions); ++j) {
      const std::vector<Gradient> slopes = tangents_of(f, n * (1 + j), system.directions[j].seeds);
      for (const auto& term : terms) {
        const Gradient& slope = slopes[term.first];
        extended[one][n * (1 + j) + term.first] = slope.empty() ? system.graph->constant(0) : slope.at(0);
      }
    }
  }
  system.parts = std::move(extended);
  system.states = names_with_tangents(system);
  system.directions.clear();
}

}  // namespace hemiola::detail
