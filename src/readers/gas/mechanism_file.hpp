#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/documents/named_file.hpp"
#include "readers/documents/node.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// Whether a mechanism is in Cantera's YAML, and not in CHEMKIN's format. Throws if it is known to be in neither.
bool is_cantera_yaml(const NamedFile& file);

/// Reads a gas in either format. `phase` belongs to YAML, and `thermo` to CHEMKIN.
Mechanism read_mechanism(const NamedFile& file, Warnings& warnings, const Node* phase = nullptr,
                         const std::optional<NamedFile>& thermo = std::nullopt);

}  // namespace hemiola::detail
