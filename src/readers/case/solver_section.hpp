#pragma once

#include <hemiola/options.hpp>

#include "readers/node.hpp"

namespace hemiola::detail {

/// Changes `options` by the section's keys, and checks that they can be honoured together.
void read_solver(const Node& section, Options& options);

}  // namespace hemiola::detail
