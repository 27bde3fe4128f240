#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/documents/named_file.hpp"
#include "readers/documents/node.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// Reads one ideal-gas phase of a Cantera YAML file: the one that `name` names, or else the first.
Mechanism read_cantera_phase(const NamedFile& file, const Node* name, Warnings& warnings);

}  // namespace hemiola::detail
