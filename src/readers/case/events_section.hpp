#pragma once

#include "cases/case.hpp"
#include "readers/case/scope.hpp"

namespace hemiola::detail {

/// Appends the events' names and rules to the case, and returns their functions. Their names become columns of the
/// results, beside `columns`.
std::vector<Expression> read_events(const Node& section, Scope& scope, const std::vector<std::string>& columns,
                                    Case& result);

}  // namespace hemiola::detail
