#pragma once

#include "model/equations/equation_system.hpp"

namespace hemiola::detail {

/// A number that is 0, and by which initial values and parameters can be differentiated.
Expression perturbation(std::size_t j, Graph& graph);

/// Adds a direction for each name, with the initial values of its tangents. The equations stay as they are.
///
/// Each name stands for a `perturbation`. For n states, state n (1 + j) + i is the tangent of state i along the jth.
void add_sensitivities(EquationSystem& system, const std::vector<std::string>& names);

/// Writes the seeds that all members share into the equations, and drops their parameters. They then cannot be scaled.
void fold_constant_seeds(EquationSystem& system);

/// Where the equations may jump at a time that moves along a direction. Tangents account for that only if the condition
/// reads no state, and adaptive steps end there.
enum class MovingJumps { none, in_time, with_states };

MovingJumps moving_jumps_of(const EquationSystem& system);

/// The names of the states, and then those of their tangents.
std::vector<std::string> names_with_tangents(const EquationSystem& system);

/// Adds the variational equations along the system's directions as more states. It does so part by part, so that the
/// split carries over and every method can integrate them.
void add_tangents(EquationSystem& system);

}  // namespace hemiola::detail
