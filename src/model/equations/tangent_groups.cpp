#include "model/equations/tangent_groups.hpp"

#include "support/size_of.hpp"

namespace hemiola::detail {

TangentGroups::TangentGroups(const EquationSystem& system, const StateOrder& of_states, int most)
    : order(of_states), parameters(size_of(system.parameters)) {
  const int n = size_of(system.states);
  const int directions = size_of(system.directions);
  const int each = (directions + most - 1) / most;
  const StateOrder whole = of_states.with_tangents(directions);
  order = of_states.with_tangents(each);
  for (const int state : order.state) is_tangent.push_back(state >= n);

  seed_parameters_.resize(each);
  for (int first = 0; first < directions; first += each) {
    Group& group = groups.emplace_back();
    for (const int state : order.state) {
      const int in_whole = state < n ? state : state + n * first;
      group.position.push_back(in_whole < size_of(whole.position) ? whole.position[in_whole] : -1);
    }
    for (int j = 0; j < each && first + j < directions; ++j) {
      for (const auto& [moved, seed] : system.directions[first + j].seeds) {
        const auto [entry, is_new] = seed_parameters_[j].try_emplace(moved, parameters);
        if (is_new) ++parameters;
        group.seeds.push_back({entry->second, (*seed.graph)[seed.id].index});
      }
    }
  }
}

void TangentGroups::apply_to(EquationSystem& system) const {
  system.parameters.resize(parameters);
  system.directions.assign(seed_parameters_.size(), {});
  for (std::size_t j = 0; j < seed_parameters_.size(); ++j) {
    for (const auto& [moved, parameter] : seed_parameters_[j]) {
      system.directions[j].seeds[moved] = system.graph->input(Opcode::parameter, parameter);
    }
  }
}

}  // namespace hemiola::detail
