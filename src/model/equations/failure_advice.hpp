#pragma once

#include "model/equations/equation_system.hpp"

namespace hemiola::detail {

/// After a NaN in a state's derivative, names the roots, powers and logarithms that can have made it: those of its own
/// equation, or if it has none those of the others. It is empty if there are none.
std::string advice_on_domains(const EquationSystem& system, int state);

/// After steps have stalled with this state as the worst, names sliding as a cause if its equation jumps with the
/// states. Otherwise it is empty.
std::string advice_on_sliding(const EquationSystem& system, int state);

}  // namespace hemiola::detail
