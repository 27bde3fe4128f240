#pragma once

#include "models/equations/equation_system.hpp"

namespace hemiola::detail {

/// Where the integrator keeps each state. Those that a rate's parts change or read come before all others, so that
/// its solver works on them alone. Events count as read at every rate, since the innermost steps are watched.
struct StateOrder {
  explicit StateOrder(const EquationSystem& system);

  std::vector<int> state;     ///< At each position.
  std::vector<int> position;  ///< Of each state.
  std::array<int, most_rates> states_at{};
};

}  // namespace hemiola::detail
