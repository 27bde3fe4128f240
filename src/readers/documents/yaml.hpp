#pragma once

#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// Reads a YAML or JSON file. A file that cannot be opened is blamed on `named_at`.
Node read_yaml(const std::string& path, const Location& named_at);

/// Parses a value that has no lines of its own, such as an argument of the command.
Node parse_yaml_value(const std::string& text, const std::string& key, const Location& where);

/// A document as YAML, in which any text reads back as it is. A list stands on one line.
std::string yaml_text(const Node& root);

}  // namespace hemiola::detail
