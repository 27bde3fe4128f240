#pragma once

#include "expression/graph.hpp"

namespace hemiola::detail {

/// The times at which these functions may jump or kink: where a comparison, min, max or abs switches whose arguments
/// are piecewise linear in t and read no state. They depend on the parameters alone.
///
/// No error estimate can see a pulse that falls between the stages of a step, so steps must end at these times.
std::vector<Expression> breakpoint_times(const std::vector<Expression>& functions);

}  // namespace hemiola::detail
