#include "model/equations/state_order.hpp"

#include <algorithm>
#include <numeric>

namespace hemiola::detail {
namespace {

std::vector<int> rates_of_states(const EquationSystem& system) {
  const Graph& graph = *system.graph;
  std::vector<int> rate_of(system.states.size());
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
  return rate_of;
}

}  // namespace

StateOrder::StateOrder(const EquationSystem& system) : StateOrder(rates_of_states(system)) {}

StateOrder::StateOrder(std::vector<int> rate_of)
    : state(rate_of.size()), position(rate_of.size()), rate_of_(std::move(rate_of)) {
  std::iota(state.begin(), state.end(), 0);
  std::stable_sort(state.begin(), state.end(), [&](int a, int b) { return rate_of_[a] > rate_of_[b]; });
  for (std::size_t i = 0; i < state.size(); ++i) position[state[i]] = static_cast<int>(i);
  for (int rate = 0; rate < most_rates; ++rate) {
    const auto count = std::count_if(rate_of_.begin(), rate_of_.end(), [&](int r) { return r >= rate; });
    states_at[rate] = std::max(static_cast<int>(count), 1);
  }
}

StateOrder StateOrder::with_tangents(int directions) const {
  std::vector<int> rates;
  for (int j = 0; j <= directions; ++j) rates.insert(rates.end(), rate_of_.begin(), rate_of_.end());
  return StateOrder(std::move(rates));
}

}  // namespace hemiola::detail
