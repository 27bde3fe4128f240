#pragma once

#include "model/reactors/settings.hpp"
#include "readers/case/amounts.hpp"
#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// Reads whichever of X, Y, or fuel and oxidizer a map gives. It may give none.
void read_composition(const Node& section, const Mechanism& mechanism, GasSettings& gas, GivenAmounts& mixture);

}  // namespace hemiola::detail
