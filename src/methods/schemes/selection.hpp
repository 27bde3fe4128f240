#pragma once

#include "methods/schemes/step_writer.hpp"

#include <map>

namespace hemiola::detail {

/// A step's drafts that are to be carried out, by their source.
using LiveDrafts = std::map<int, Draft>;

/// A source may be listed more than once.
std::vector<int> inputs_of(const Draft& draft);

/// Drops what the step's outcome does not need, and marks the rest with what it is needed for. Without `has_events`,
/// nothing is watched.
LiveDrafts select_live(std::vector<Draft> drafts, bool has_events);

}  // namespace hemiola::detail
