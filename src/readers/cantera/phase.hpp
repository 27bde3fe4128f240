#pragma once

#include "readers/mechanism/mechanism_file.hpp"

namespace hemiola::detail {

/// Reads one ideal-gas phase of a Cantera YAML file: the one that `name` names, or else the first.
Mechanism read_cantera_phase(const NamedFile& file, const Node* name, Warnings& warnings);

}  // namespace hemiola::detail
