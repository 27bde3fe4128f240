#include "model/equations/component_tables.hpp"

#include <set>

namespace hemiola::detail {
namespace {

// What a stage costs besides its equations, in additions.
constexpr double cost_of_stage = 200;
constexpr double cost_of_state = 10;

/// A micro-step also gathers and scatters its states, and carries their neighbours along.
constexpr double cost_of_gathering = 2;

std::set<int> states_read(const Graph& graph, const std::vector<Expression>& functions, const StateOrder& order) {
  std::set<int> positions;
  for (const int id : graph.ancestry(functions)) {
    if (graph[id].opcode == Opcode::state) positions.insert(order.position[graph[id].index]);
  }
  return positions;
}

}  // namespace

ComponentTables::ComponentTables(const EquationSystem& system, const StateOrder& order) {
  const auto states = static_cast<int>(order.state.size());
  const std::vector<Expression> f = system.sum(part::all);
  const double whole = cost_of_stage + system.cost(f) + cost_of_state * states;
  least_share = cost_of_gathering * cost_of_stage / whole;

  std::vector<std::set<int>> rows(states);
  for (int i = 0; i < states; ++i) {
    const std::vector<Expression> own = {f[order.state[i]]};
    share.push_back(cost_of_gathering * (system.cost(own) + cost_of_state) / whole);
    rows[i].insert(i);
    for (const int j : states_read(*system.graph, own, order)) {
      rows[i].insert(j);
      rows[j].insert(i);
    }
  }
  rows.push_back(states_read(*system.graph, system.events, order));

  neighbour_start = {0};
  for (const std::set<int>& row : rows) {
    neighbours.insert(neighbours.end(), row.begin(), row.end());
    neighbour_start.push_back(static_cast<int>(neighbours.size()));
  }
}

}  // namespace hemiola::detail
