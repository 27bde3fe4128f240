#pragma once

#include <hemiola/detail/plan/foresight.hpp>

#include "model/equations/equation_system.hpp"

#include <array>

namespace hemiola::detail {

/// What each kind of Foresight writes. It is empty where the equations give that nothing to do.
using ForesightFormulae = std::array<std::vector<Expression>, kinds_of_foresight>;

/// Of a system whose tangents are still to be added. The jumps go by state, with the tangents after the others.
ForesightFormulae foresight_into(const EquationSystem& system);

}  // namespace hemiola::detail
