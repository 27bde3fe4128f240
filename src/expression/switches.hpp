#pragma once

#include "expression/dependence.hpp"

namespace hemiola::detail {

/// Foresight::switches, for every comparison, floor, min, max, abs and pole among these terms that reads t alone. It is
/// empty if there is none.
std::vector<Expression> distances_to_switch(const std::vector<LiveTerm>& terms, Dependence& dependence);

}  // namespace hemiola::detail
