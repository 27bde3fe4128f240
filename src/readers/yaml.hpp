#pragma once

#include "readers/node.hpp"

namespace hemiola::detail {

/// Reads a YAML or JSON file. A file that cannot be opened is blamed on `named_at`.
Node read_yaml(const std::string& path, const Location& named_at);

/// Parses a value that has no lines of its own, such as an argument of the command.
Node parse_yaml_value(const std::string& text, const std::string& key, const Location& where);

}  // namespace hemiola::detail
