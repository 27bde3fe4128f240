#pragma once

#include "chemistry/mechanism.hpp"
#include "support/warnings.hpp"

namespace hemiola::detail {

/// What to do where a reaction names its collider, and its twin with M counts that species too. In Cantera's order.
enum class NamedColliderTwins { warn, error, mark_duplicate, modify_efficiency };

/// Reports repeated reactions that are not marked as duplicates. `mark` is how the file's format marks one.
void check_duplicates(std::vector<Reaction>& reactions, const std::string& mark, NamedColliderTwins rule,
                      Problems& problems, Warnings& warnings);

/// A negative PLOG rate has no logarithm. Where a marked duplicate has the same pressures, the two are the terms of one
/// fit, and become one reaction.
void join_negative_plogs(std::vector<Reaction>& reactions, Warnings& warnings);

}  // namespace hemiola::detail
