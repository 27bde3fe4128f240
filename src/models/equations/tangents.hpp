#pragma once

#include "models/equations/equation_system.hpp"

namespace hemiola::detail {

/// Adds the variational equations, part by part, so that every method integrates the sensitivities as more states.
///
/// Each name stands for a *nudge*: a number that is 0, and that the initial values and the parameters read after a
/// member's `inputs`. For n states, state n (1 + j) + i becomes the derivative of state i by nudge j.
void add_tangents(EquationSystem& system, const std::vector<std::string>& names, int inputs);

}  // namespace hemiola::detail
