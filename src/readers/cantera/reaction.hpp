#pragma once

#include "readers/cantera/rates.hpp"

namespace hemiola::detail {

/// What a phase says to do about species that it does not hold.
struct Undeclared {
  bool skip_reactions = false;
  bool skip_efficiencies = false;
};

/// Returns nothing for a reaction that is to be skipped.
std::optional<Reaction> read_reaction(const Node& node, const NameIndex& species, Undeclared undeclared,
                                      const UnitSystem& units, Warnings& warnings);

}  // namespace hemiola::detail
