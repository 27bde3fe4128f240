#pragma once

#include "readers/mechanism/mechanism_file.hpp"

namespace hemiola::detail {

/// Reads a gas-phase mechanism. A species takes its first entry of thermodynamic data, in the file itself or else in
/// `thermo`.
Mechanism read_chemkin(const NamedFile& file, const std::optional<NamedFile>& thermo, Warnings& warnings);

}  // namespace hemiola::detail
