#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/input_error.hpp"

namespace hemiola::detail {

/// Reports reactions that do not conserve elements, and repeated ones that are not marked as duplicates.
void check_reactions(const Mechanism& mechanism, Problems& problems);

}  // namespace hemiola::detail
