#pragma once

#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// A document as JSON that reads back to the same nodes. Comments and layout leave no trace in it.
std::string json_text(const Node& root);

}  // namespace hemiola::detail
