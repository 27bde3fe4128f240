#pragma once

#include "reactors/reactor_case.hpp"
#include "readers/node.hpp"

namespace hemiola::detail {

/// Reads the start, the end and the saved times. The members come first, since they may have ends of their own.
void read_time(const Node& section, ReactorCase& result);

}  // namespace hemiola::detail
