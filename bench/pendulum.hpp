#pragma once

#include "equal_error.hpp"

namespace bench {

/// A pendulum tied by a spring and damper to a heavy mass: Example 1 of Günther and Sandu's survey.
/// The states are the angle, its rate, the mass's position and its speed.
namespace pendulum {

inline constexpr double g = 9.81;
inline constexpr double length = 0.01;
inline constexpr double bob = 1;
inline constexpr double mass = 100;
inline constexpr double stiffness = 5;
inline constexpr double friction = 0.1;
inline constexpr double first_position = 0.1;
inline constexpr double end = 2;

}  // namespace pendulum

/// The final states from these first angles, by Boost.odeint in extended precision.
Reference odeint_reference(const std::vector<double>& angles);

std::vector<Candidate> odeint_candidates(const std::vector<double>& angles, const Reference& reference);

}  // namespace bench
