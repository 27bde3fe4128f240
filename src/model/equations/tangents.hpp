#pragma once

#include "model/equations/equation_system.hpp"

namespace hemiola::detail {

/// Adds a direction for each name, with the initial values of its tangents. The equations stay as they are.
///
/// Each name stands for a *perturbation*: a number that is 0, and that the initial values and the parameters read after
/// a member's `inputs`. For n states, state n (1 + j) + i is the tangent of state i along perturbation j.
void add_sensitivities(EquationSystem& system, const std::vector<std::string>& names, int inputs);

/// Whether the equations switch at a time that moves along a direction, which no tangent accounts for.
bool tangents_may_jump(const EquationSystem& system);

/// The names of the states, and then those of their tangents.
std::vector<std::string> names_with_tangents(const EquationSystem& system);

/// Adds the variational equations along the system's directions as more states. It does so part by part, so that the
/// split carries over and every method can integrate them.
void add_tangents(EquationSystem& system);

}  // namespace hemiola::detail
