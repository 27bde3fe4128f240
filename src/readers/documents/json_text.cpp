#include "readers/documents/json_text.hpp"

#include <fmt/format.h>

#include <utility>

namespace hemiola::detail {
namespace {

void append_string(std::string& text, const std::string& value) {
  text += '"';
  for (const char c : value) {
    if (static_cast<unsigned char>(c) < ' ') {
      text += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      text.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
    }
  }
  text += '"';
}

void append_node(std::string& text, const Node& node) {
  if (node.is_scalar()) return append_string(text, node.text());
  if (!node.is_map() && !node.is_list()) {
    text += "null";
    return;
  }
  text += node.is_map() ? '{' : '[';
  const char* separator = "";
  for (const Node& child : node.is_map() ? node.entries() : node.items()) {
    text += std::exchange(separator, ", ");
    if (node.is_map()) {
      append_string(text, child.key());
      text += ": ";
    }
    append_node(text, child);
  }
  text += node.is_map() ? '}' : ']';
}

}  // namespace

std::string json_text(const Node& root) {
  std::string text;
  append_node(text, root);
  return text;
}

}  // namespace hemiola::detail
