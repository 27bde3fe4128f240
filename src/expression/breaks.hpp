#pragma once

#include "expression/graph.hpp"

namespace hemiola::detail {

/// The times at which these functions jump or kink, where a comparison, min, max or abs is linear in t and reads no
/// state. Each expression gives its time when evaluated at t = 0.
///
/// No error estimate can see a pulse that falls between the stages of a step, so steps must end at these times.
std::vector<Expression> break_times(const std::vector<Expression>& functions);

}  // namespace hemiola::detail
