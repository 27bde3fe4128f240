#pragma once

#include "expression/dependence.hpp"
#include "expression/derivative.hpp"

namespace hemiola::detail {

/// What the integral of each function gains, along each direction, because a jump between the inputs `time` and
/// `time_direction` moves. A jump from a to b that comes later by dt adds (a - b) dt. `seed` gives the gradient of each
/// parameter.
std::vector<Gradient> gains_from_jumps(const std::vector<Expression>& functions,
                                       const std::function<Gradient(int)>& seed, Dependence& dependence);

}  // namespace hemiola::detail
