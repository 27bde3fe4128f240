#include "model/equations/tangents.hpp"

#include "expression/dependence.hpp"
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

/// Makes each seed a parameter, so that a member can scale it. The constant ones come last.
void turn_seeds_into_parameters(EquationSystem& system) {
  const std::vector<EquationSystem::Direction> given = system.directions;
  for (const bool are_constant : {false, true}) {
    for (std::size_t j = 0; j < given.size(); ++j) {
      for (const auto& [k, seed] : given[j].seeds) {
        if (seed.constant().has_value() != are_constant) continue;
        system.directions[j].seeds[k] = system.graph->input(Opcode::parameter, size_of(system.parameters));
        system.parameters.push_back("d" + system.parameters[k] + "/d" + given[j].name);
        system.parameter_values.push_back(seed);
      }
    }
  }
}

/// A box has settings under other names than the equations', such as T for TEMP. Those are found by their slope of 1.
void locate_inputs(EquationSystem& system, const std::vector<std::string>& names,
                   const std::vector<Gradient>& of_parameters, const std::vector<Gradient>& of_states) {
  const auto first_with_unit_slope = [](const std::vector<Gradient>& slopes, int j) {
    const auto found = std::find_if(slopes.begin(), slopes.end(), [j](const Gradient& gradient) {
      return gradient.count(j) > 0 && gradient.at(j).is(1);
    });
    return found == slopes.end() ? -1 : static_cast<int>(found - slopes.begin());
  };
  const NameIndex parameters(system.parameters);
  const NameIndex states(system.states);
  for (int j = 0; j < size_of(names); ++j) {
    int& parameter = system.directions[j].parameter = parameters.find_exactly(names[j]).value_or(-1);
    int& state = system.directions[j].state = states.find_exactly(names[j]).value_or(-1);
    if (parameter < 0 && state < 0) parameter = first_with_unit_slope(of_parameters, j);
    if (parameter < 0 && state < 0) state = first_with_unit_slope(of_states, j);
  }
}

/// The derivatives of some functions of the states along every direction: function i along direction j is at [j][i].
using Tangents = std::vector<std::vector<Expression>>;

Expression tangent_of_state(const EquationSystem& system, int state, int direction) {
  return system.graph->input(Opcode::state, size_of(system.states) * (1 + direction) + state);
}

std::vector<bool> moved_parameters(const EquationSystem& system) {
  std::vector<bool> is_moved(system.parameters.size());
  for (const EquationSystem::Direction& direction : system.directions) {
    for (const auto& seed : direction.seeds) is_moved[seed.first] = true;
  }
  return is_moved;
}

/// Carries each direction through every operation. That never costs more than a few evaluations for each.
Tangents by_chain_rule(const EquationSystem& system, const std::vector<Expression>& f) {
  Tangents tangents(system.directions.size());
  for (int j = 0; j < size_of(tangents); ++j) {
    const EquationSystem::Seeds& seeds = system.directions[j].seeds;
    const auto seed_of = [&](const Graph::Vertex& vertex) -> Gradient {
      if (vertex.opcode == Opcode::state) return {{0, tangent_of_state(system, vertex.index, j)}};
      const auto seed = vertex.opcode == Opcode::parameter ? seeds.find(vertex.index) : seeds.end();
      return seed == seeds.end() ? Gradient() : Gradient{{0, seed->second}};
    };
    for (const Gradient& slope : gradients(f, seed_of)) {
      tangents[j].push_back(slope.empty() ? system.graph->constant(0) : slope.at(0));
    }
  }
  return tangents;
}

/// A bound on the entries of all these vertices' gradients, which is the work of forming them.
double gradient_entries(const Graph& graph, const std::vector<int>& ids, double inputs) {
  std::vector<double> entries(graph.size());
  double total = 0;
  for (const int id : ids) {
    double own = graph[id].opcode == Opcode::state || graph[id].opcode == Opcode::parameter ? 1 : 0;
    for (const int operand : graph[id].operands) own += operand < 0 ? 0 : entries[operand];
    total += entries[id] = std::min(own, inputs);
  }
  return total;
}

/// Forms f_y and f_p once, and multiplies each direction by them. It gives up where they are too full for that to pay.
std::optional<Tangents> by_jacobian(const EquationSystem& system, const std::vector<Expression>& f) {
  Graph& graph = *system.graph;
  const int n = size_of(system.states);
  const int directions = size_of(system.directions);
  const std::vector<int> ids = graph.ancestry(f);
  const double cost_of_direction = 2.0 * size_of(ids);
  if (gradient_entries(graph, ids, n + size_of(system.parameters)) > directions * cost_of_direction)
    return std::nullopt;

  const std::vector<bool> is_moved = moved_parameters(system);
  const std::vector<Gradient> rows = gradients(f, [&](const Graph::Vertex& vertex) -> Gradient {
    if (vertex.opcode == Opcode::state) return {{vertex.index, graph.constant(1)}};
    if (vertex.opcode != Opcode::parameter || !is_moved[vertex.index]) return {};
    return {{n + vertex.index, graph.constant(1)}};
  });
  double entries = 0;
  for (const Gradient& row : rows) entries += size_of(row);
  if (entries > cost_of_direction) return std::nullopt;

  Tangents tangents(directions);
  for (int j = 0; j < directions; ++j) {
    const EquationSystem::Seeds& seeds = system.directions[j].seeds;
    for (const Gradient& row : rows) {
      Expression& sum = tangents[j].emplace_back(graph.constant(0));
      for (const auto& [column, slope] : row) {
        if (column < n) {
          sum = sum + slope * tangent_of_state(system, column, j);
        } else if (const auto seed = seeds.find(column - n); seed != seeds.end()) {
          sum = sum + slope * seed->second;
        }
      }
    }
  }
  return tangents;
}

/// In whichever of the two forms costs less to evaluate.
Tangents tangents_of(const EquationSystem& system, const std::vector<Expression>& f) {
  const auto cost = [&](const Tangents& tangents) {
    std::vector<Expression> all = f;
    for (const std::vector<Expression>& slopes : tangents) all.insert(all.end(), slopes.begin(), slopes.end());
    return system.cost(all);
  };
  const Tangents chained = by_chain_rule(system, f);
  const std::optional<Tangents> multiplied = by_jacobian(system, f);
  return multiplied && cost(*multiplied) < cost(chained) ? *multiplied : chained;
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
  locate_inputs(system, names, of_parameters, of_states);
  turn_seeds_into_parameters(system);
}

void fold_constant_seeds(EquationSystem& system) {
  std::size_t kept = system.parameters.size();
  for (EquationSystem::Direction& direction : system.directions) {
    for (auto& entry : direction.seeds) {
      const Expression value = system.parameter_values[(*system.graph)[entry.second.id].index];
      if (!value.constant()) continue;
      entry.second = value;
      --kept;
    }
  }
  system.parameters.resize(kept);
  system.parameter_values.resize(kept);
}

MovingJumps moving_jumps_of(const EquationSystem& system) {
  if (system.directions.empty()) return MovingJumps::none;
  Graph& graph = *system.graph;
  Dependence dependence(graph);
  std::vector<Expression> in_time;
  for (const Expression cause : causes_of_jumps(system.sum(part::all))) {
    if (dependence.reads_states(cause)) return MovingJumps::with_states;
    if (dependence.reads_time(cause)) in_time.push_back(cause);
  }
  const std::vector<bool> is_moved = moved_parameters(system);
  const std::vector<int> read = graph.ancestry(in_time);
  const auto moves = [&](int id) { return graph[id].opcode == Opcode::parameter && is_moved[graph[id].index]; };
  return std::any_of(read.begin(), read.end(), moves) ? MovingJumps::in_time : MovingJumps::none;
}

std::vector<std::string> names_with_tangents(const EquationSystem& system) {
  std::vector<std::string> names = system.states;
  for (const EquationSystem::Direction& direction : system.directions) {
    for (const std::string& state : system.states) names.push_back("d" + state + "/d" + direction.name);
  }
  return names;
}

void add_tangents(EquationSystem& system) {
  if (system.directions.empty()) return;
  const int n = size_of(system.states);
  std::map<Parts, EquationSystem::Terms> extended = system.parts;
  for (const auto& [one, terms] : system.parts) {
    const Tangents tangents = tangents_of(system, system.sum(one));
    for (int j = 0; j < size_of(tangents); ++j) {
      for (const auto& term : terms) extended[one][n * (1 + j) + term.first] = tangents[j][term.first];
    }
  }
  system.parts = std::move(extended);
  system.states = names_with_tangents(system);
  system.directions.clear();
}

}  // namespace hemiola::detail
