#pragma once

#include "models/expression/graph.hpp"

#include <functional>

namespace hemiola::detail {

/// The derivatives of one expression that are not 0, by state. That by time has the key `by_time`.
using Gradient = std::map<int, Expression>;
inline constexpr int by_time = -1;

/// Where a root, power or quotient has no finite slope, these take 0. That costs one step its order, which its error
/// estimate sees, whereas an infinite Jacobian would end the run.
std::vector<Gradient> gradients(const std::vector<Expression>& functions);

/// The derivatives in one direction. `seed` gives that of each input, and 0 for any other vertex.
std::vector<Expression> tangents(const std::vector<Expression>& functions,
                                 const std::function<Expression(Graph&, const Graph::Vertex&)>& seed);

/// The derivatives along the inputs `direction` and `time_direction`.
std::vector<Expression> directional_derivatives(const std::vector<Expression>& functions);

}  // namespace hemiola::detail
