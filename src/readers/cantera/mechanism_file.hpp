#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/node.hpp"

namespace hemiola::detail {

/// Reads one ideal-gas phase of a Cantera YAML file: the one that `phase_name` names, or else the first.
/// A file that cannot be opened is blamed on `named_at`.
Mechanism read_cantera_yaml(const std::string& path, const Location& named_at, const Node* phase_name = nullptr);

}  // namespace hemiola::detail
