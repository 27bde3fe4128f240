#pragma once

#include "models/chemistry/mechanism.hpp"
#include "readers/node.hpp"
#include "readers/warnings.hpp"

namespace hemiola::detail {

/// A file, and where it was named, which is blamed if it cannot be opened.
struct NamedFile {
  std::string path;
  Location named_at;
};

/// Whether a mechanism is in Cantera's YAML, and not in CHEMKIN's format. Throws if it is known to be in neither.
bool is_cantera_yaml(const NamedFile& file);

/// Reads a gas in either format. `phase` belongs to YAML, and `thermo` to CHEMKIN.
Mechanism read_mechanism(const NamedFile& file, Warnings& warnings, const Node* phase = nullptr,
                         const std::optional<NamedFile>& thermo = std::nullopt);

}  // namespace hemiola::detail
