#pragma once

#include <hemiola/detail/plan/foresight.hpp>

#include "model/equations/equation_system.hpp"

#include <array>

namespace hemiola::detail {

struct ForesightFormulae {
  /// What each kind writes. It is empty where the equations give that nothing to do.
  std::array<std::vector<Expression>, kinds_of_foresight> by_kind;

  /// The poles that are left out of the divisors, since each lies at a fixed value of one state.
  std::vector<int> states_of_poles;
  std::vector<Expression> pole_values;
};

/// Of a system whose tangents are still to be added. The jumps go by state, with the tangents after the others.
ForesightFormulae foresight_into(const EquationSystem& system, bool sets_fixed_poles_apart);

}  // namespace hemiola::detail
