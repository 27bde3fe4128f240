#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/documents/named_file.hpp"
#include "readers/documents/node.hpp"
#include "support/names.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// A mechanism of the Kinetic PreProcessor. Its expressions are still text, since a case may define what they use.
struct KppMechanism {
  struct Species {
    Location where;
    bool is_fixed = false;
    std::map<std::string, double> atoms;  ///< In lower case; "ignore" stands for whatever else it holds.
    std::optional<Node> initial;
  };

  struct Reaction {
    BySpecies reactants;
    BySpecies net;
    Node rate;  ///< Keyed as KPP's code knows it, from "RCONST(1)" on.
  };

  std::vector<std::string> files;
  NameIndex names;
  std::vector<Species> species;
  std::vector<Reaction> reactions;
  std::optional<Node> cfactor;
};

/// Reads versions 2 and 3. Each family becomes a species that counts its production or its loss.
KppMechanism read_kpp(const NamedFile& file, Warnings& warnings);

}  // namespace hemiola::detail
