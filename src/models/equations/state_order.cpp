#include "models/equations/state_order.hpp"

#include <algorithm>
#include <numeric>

namespace hemiola::detail {

StateOrder::StateOrder(const EquationSystem& system) : state(system.states.size()), position(state.size()) {
  const Graph& graph = *system.graph;
  std::vector<int> rate_of(state.size());
  const auto reads = [&](const std::vector<Expression>& functions, int rate) {
    for (const int id : graph.ancestry(functions)) {
      if (graph[id].opcode == Opcode::state) rate_of[graph[id].index] = std::max(rate_of[graph[id].index], rate);
    }
  };
  for (const auto& [one, terms] : system.parts) {
    for (const auto& term : terms) rate_of[term.first] = std::max(rate_of[term.first], fastest_rate(one));
    reads(system.sum(one), fastest_rate(one));
  }
  reads(system.events, fastest_rate(system.present()));

  std::iota(state.begin(), state.end(), 0);
  std::stable_sort(state.begin(), state.end(), [&](int a, int b) { return rate_of[a] > rate_of[b]; });
  for (std::size_t i = 0; i < state.size(); ++i) position[state[i]] = static_cast<int>(i);
  for (int rate = 0; rate < most_rates; ++rate) {
    const auto count = std::count_if(rate_of.begin(), rate_of.end(), [&](int r) { return r >= rate; });
    states_at[rate] = std::max(static_cast<int>(count), 1);
  }
}

}  // namespace hemiola::detail
