#pragma once

#include "methods/schemes/step_writer.hpp"

#include <map>

namespace hemiola::detail {

/// A step's operations that are to be carried out, by their source.
using LiveOperations = std::map<int, SymbolicOperation>;

/// A source may be listed more than once.
std::vector<int> inputs_of(const SymbolicOperation& symbolic);

/// Drops what the step's outcome does not need, and marks the rest with what it is needed for. Without `has_events`,
/// nothing is watched.
LiveOperations select_live(std::vector<SymbolicOperation> operations, bool has_events);

}  // namespace hemiola::detail
