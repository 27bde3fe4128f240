#pragma once

#include "model/equations/equation_system.hpp"

namespace hemiola::detail {

/// Where the integrator keeps each state. Those that a rate's parts change or read come before all others, so that
/// its solver works on them alone. Events count as read at every rate, since the innermost steps are watched.
struct StateOrder {
  /// Of the states alone.
  explicit StateOrder(const EquationSystem& system);

  /// With their tangents along so many directions. A tangent has the rate of its state.
  StateOrder with_tangents(int directions) const;

  std::vector<int> state;     ///< At each position.
  std::vector<int> position;  ///< Of each state.
  std::array<int, most_rates> states_at{};

 private:
  explicit StateOrder(std::vector<int> rate_of);

  std::vector<int> rate_of_;
};

}  // namespace hemiola::detail
