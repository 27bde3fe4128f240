#pragma once

#include "expression/graph.hpp"

#include <functional>
#include <map>

namespace hemiola::detail {

/// The derivatives of one expression that are not 0, by direction.
using Gradient = std::map<int, Expression>;

/// Forward-mode differentiation in many directions at once. `seed` gives the gradient of each input.
///
/// Where a root, power or quotient has no finite slope, it takes 0. That costs one step its order, which its error
/// estimate sees, whereas an infinite Jacobian would end the run. So does a function that levels off, where its
/// argument is infinite. A finite value thus has a finite slope, even if it comes by way of infinity, as exp(-1 / t)
/// does at 0.
std::vector<Gradient> gradients(const std::vector<Expression>& functions,
                                const std::function<Gradient(const Graph::Vertex&)>& seed);

inline constexpr int by_time = -1;

/// By each of the first so many states, and by time.
std::vector<Gradient> gradients(const std::vector<Expression>& functions, int states);

/// The derivatives by time alone.
std::vector<Expression> time_slopes(const std::vector<Expression>& functions);

/// The derivatives along the inputs `direction` and `time_direction`.
std::vector<Expression> directional_derivatives(const std::vector<Expression>& functions);

}  // namespace hemiola::detail
