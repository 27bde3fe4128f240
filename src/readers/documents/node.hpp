#pragma once

#include "support/input_error.hpp"

#include <cstdint>
#include <vector>

namespace hemiola::detail {

/// A value in a YAML or JSON document that knows its key and its line. Scalars are text, so NO is never a truth value.
/// Asking for what a node is not throws an InputError that says so.
class Node {
 public:
  enum class Kind { empty, scalar, list, map };

  Node() = default;
  Node(Kind kind, std::string key, Location where, std::string text = {}, std::vector<Node> children = {});

  Kind kind() const { return kind_; }
  bool is_scalar() const { return kind_ == Kind::scalar; }
  bool is_list() const { return kind_ == Kind::list; }
  bool is_map() const { return kind_ == Kind::map; }

  /// The key under which it stands; an item of a list has the list's.
  const std::string& key() const { return key_; }
  const Location& where() const { return where_; }

  const std::string& text() const;
  double number() const;  ///< Finite.
  std::int64_t whole_number(std::int64_t least, std::int64_t most) const;
  bool truth() const;

  /// The position of the text among the choices.
  int choice(const std::vector<std::string>& choices) const;

  const std::vector<Node>& items() const;
  const std::vector<Node>& entries() const;

  /// These take a key in another letter case, if it is not there as it stands.
  const Node* find(const std::string& key) const;
  const Node& at(const std::string& key) const;
  bool flag(const std::string& key) const;  ///< False if it is absent.

  void allow_only(const std::vector<std::string>& keys) const;

  /// Puts `value` at the end of a path of keys, making maps on the way. An empty value removes the key.
  void set(const std::vector<std::string>& path, const Node& value);

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(where_, cause); }

 private:
  void expect(Kind kind, const char* description) const;

  Kind kind_ = Kind::empty;
  std::string key_;
  Location where_;
  std::string text_;
  std::vector<Node> children_;
};

}  // namespace hemiola::detail
