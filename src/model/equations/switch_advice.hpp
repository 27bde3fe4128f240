#pragma once

#include "model/equations/equation_system.hpp"

namespace hemiola::detail {

/// After steps have stalled with this state as the worst, names sliding as a cause if its equation jumps with the
/// states. Otherwise it is empty.
std::string advice_on_sliding(const EquationSystem& system, int state);

}  // namespace hemiola::detail
