#include "readers/documents/node.hpp"

#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

std::string subject(const std::string& key) { return key.empty() ? "the file" : "'" + key + "'"; }

}  // namespace

Node::Node(Kind kind, std::string key, Location where, std::string text, std::vector<Node> children)
    : kind_(kind),
      key_(std::move(key)),
      where_(std::move(where)),
      text_(std::move(text)),
      children_(std::move(children)) {}

void Node::expect(Kind kind, const char* description) const {
  if (kind_ == kind) return;
  const std::string found[] = {"empty", "'" + text_.substr(0, 60) + "'", "a list", "a map"};
  fail(subject(key_) + " must be " + description + ", but is " + found[static_cast<int>(kind_)]);
}

const std::string& Node::text() const {
  expect(Kind::scalar, "a single value");
  return text_;
}

double Node::number() const {
  const double value = parse_number(text()).value_or(NAN);
  if (!std::isfinite(value)) fail(subject(key_) + " must be a finite number, but is '" + text_ + "'");
  return value;
}

std::int64_t Node::whole_number(std::int64_t least, std::int64_t most) const {
  const double value = number();
  if (value != std::floor(value) || value < static_cast<double>(least) || value > static_cast<double>(most)) {
    fail(subject(key_) + " must be a whole number from " + std::to_string(least) + " to " + std::to_string(most) +
         ", but is '" + text_ + "'");
  }
  return static_cast<std::int64_t>(value);
}

bool Node::truth() const { return choice({"false", "true", "no", "yes"}) % 2 == 1; }

int Node::choice(const std::vector<std::string>& choices) const {
  if (const auto found = match_name(std::string(trim(text())), choices)) return *found;
  fail("unknown " + key_ + " '" + text_ + "'" + suggestion(text_, choices));
}

const std::vector<Node>& Node::items() const {
  expect(Kind::list, "a list");
  return children_;
}

const std::vector<Node>& Node::entries() const {
  expect(Kind::map, "a map of keys and values");
  return children_;
}

const Node* Node::find(const std::string& key) const {
  for (const Node& entry : entries()) {
    if (entry.key_ == key) return &entry;
  }
  for (const Node& entry : children_) {
    if (entry.key_.size() == key.size() && lower_case(entry.key_) == lower_case(key)) return &entry;
  }
  return nullptr;
}

bool Node::flag(const std::string& key) const {
  const Node* value = find(key);
  return value != nullptr && value->truth();
}

const Node& Node::at(const std::string& key) const {
  if (const Node* entry = find(key)) return *entry;
  fail(subject(key_) + " needs the key '" + key + "'");
}

void Node::allow_only(const std::vector<std::string>& keys) const {
  Problems problems;
  for (const Node& entry : entries()) {
    if (const auto known = match_name(entry.key_, keys)) {
      if (find(keys[*known]) != &entry) problems.add({entry.where_, "'" + keys[*known] + "' is given twice"});
      continue;
    }
    std::string cause = "unknown key '" + entry.key_ + "' in " + subject(key_) + suggestion(entry.key_, keys);
    if (entry.kind_ == Kind::empty) {
      cause += " (Inside braces, a colon needs a space after it, and a value with a comma needs quotes.)";
    }
    problems.add({entry.where_, cause});
  }
  problems.throw_if_any();
}

void Node::set(const std::vector<std::string>& path, const Node& value) {
  const bool removes = value.kind_ == Kind::empty;
  Node* node = this;
  for (const std::string& key : path) {
    if (!node->is_map()) {
      if (removes) return;
      *node = Node(Kind::map, node->key_, value.where_);
    }
    auto& siblings = node->children_;
    auto child = std::find_if(siblings.begin(), siblings.end(), [&](const Node& other) { return other.key_ == key; });
    if (child == siblings.end()) {
      if (removes) value.fail("there is no '" + key + "' to remove");
      child = siblings.insert(child, Node(Kind::empty, key, value.where_));
    }
    if (removes && &key == &path.back()) {
      siblings.erase(child);
      return;
    }
    node = &*child;
  }
  *node = value;
}

}  // namespace hemiola::detail
