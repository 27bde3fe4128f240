#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/documents/named_file.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// Reads a gas-phase mechanism. A species takes its first entry of thermodynamic data, in the file itself or else in
/// `thermo`.
Mechanism read_chemkin(const NamedFile& file, const std::optional<NamedFile>& thermo, Warnings& warnings);

}  // namespace hemiola::detail
