#pragma once

#include "model/equations/state_order.hpp"

namespace hemiola::detail {

/// Deals a system's directions out to groups of one size, which all have the same equations: those of a system with
/// that many directions, whose seeds are more parameters. So the groups of one member can fill a pack's lanes.
struct TangentGroups {
  /// Where one of a group's further parameters comes from. Those that it has no seed for are 0.
  struct Seed {
    int target;
    int source;  ///< Among the member's own parameters.
  };

  struct Group {
    std::vector<Seed> seeds;
    std::vector<int> position;  ///< In the whole member, of each of the group's states. It is -1 for a spare tangent.
  };

  /// There may come to be fewer than `most`. `of_states` is the order of the system's states, without their tangents.
  TangentGroups(const EquationSystem& system, const StateOrder& of_states, int most);

  /// Gives a copy of that system the directions of one group.
  void apply_to(EquationSystem& system) const;

  StateOrder order;  ///< Within a group.
  std::vector<Group> groups;
  std::vector<bool> is_tangent;  ///< By position in a group.
  int parameters;

 private:
  std::vector<std::map<int, int>> seed_parameters_;  ///< For each direction of a group, by the parameter that it moves.
};

}  // namespace hemiola::detail
