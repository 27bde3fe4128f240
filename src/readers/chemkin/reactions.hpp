#pragma once

#include "readers/chemkin/sections.hpp"
#include "support/names.hpp"

namespace hemiola::detail {

/// Those of a REACTIONS section that have no fault.
std::vector<Reaction> read_chemkin_reactions(const ChemkinSection& section, const NameIndex& species,
                                             Problems& problems, Warnings& warnings);

}  // namespace hemiola::detail
