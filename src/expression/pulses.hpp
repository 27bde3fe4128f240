#pragma once

#include "expression/dependence.hpp"

namespace hemiola::detail {

/// Foresight::pulses for these terms. It is empty if none of them can make a pulse.
///
/// A smooth pulse needs a function that does all it does over a short range of its argument: an exponential, a sigmoid,
/// a quotient or a high power. Each has a *phase*, which is near 0 in that range. Within one step a phase may change by
/// 3, plus 1.5 times its distance from 0. So steps close in on a pulse geometrically, and take several to cross it.
/// Sines and low powers need no such care, since any few points of them show a step that is too long.
std::vector<Expression> excess_of_phases(const std::vector<LiveTerm>& terms, Dependence& dependence);

}  // namespace hemiola::detail
