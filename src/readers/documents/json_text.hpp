#pragma once

#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// A document as JSON that reads back to the same nodes. Comments and layout leave no trace in it.
std::string json_text(const Node& root);

/// Whether two texts hold the same values with their keys in the same order, which is that of states and members.
bool is_same_json(const std::string& one, const std::string& other);

}  // namespace hemiola::detail
