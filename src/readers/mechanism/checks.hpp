#pragma once

#include "chemistry/mechanism.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// Reports what is wrong with a mechanism in any format: reactions that do not conserve elements, rates that have no
/// meaning or are impossibly fast, and jumps in thermodynamic data.
void check_mechanism(const Mechanism& mechanism, Problems& problems, Warnings& warnings);

}  // namespace hemiola::detail
