#include "readers/documents/json_text.hpp"

#include <nlohmann/json.hpp>

namespace hemiola::detail {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Node& node) {
  if (node.is_scalar()) return node.text();
  if (node.is_list()) {
    Json::array_t items;
    for (const Node& item : node.items()) items.push_back(json_of(item));
    return items;
  }
  if (!node.is_map()) return nullptr;
  // A node's keys are distinct, and searching for each would take quadratic time.
  Json::object_t entries;
  entries.reserve(node.entries().size());
  for (const Node& entry : node.entries()) entries.emplace_back(entry.key(), json_of(entry));
  return entries;
}

}  // namespace

std::string json_text(const Node& root) {
  // A file's name in --set need not be UTF-8.
  return json_of(root).dump(-1, ' ', false, Json::error_handler_t::replace);
}

bool is_same_json(const std::string& one, const std::string& other) {
  return one == other || Json::parse(one, nullptr, false) == Json::parse(other, nullptr, false);
}

}  // namespace hemiola::detail
