#pragma once

#include "cases/case.hpp"
#include "readers/node.hpp"

namespace hemiola::detail {

/// Reads the start, the end and the saved times. The members come first, since they may have ends of their own.
void read_time(const Node& section, Case& result);

}  // namespace hemiola::detail
