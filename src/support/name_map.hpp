#pragma once

#include "support/id_table.hpp"

#include <deque>
#include <string>
#include <string_view>

namespace hemiola::detail {

/// Values by exact name, for as many names as a model has states. They stay in their places, and in their order.
template <class Value>
class NameMap {
 public:
  using Entries = std::deque<std::pair<std::string, Value>>;

  /// The name's value, which is `value` if it is new, and whether it is.
  std::pair<Value&, bool> add(std::string_view name, Value value = {}) {
    const auto [id, is_new] = ids_.find_or_add(hash_of(name), is_named(name));
    if (is_new) entries_.emplace_back(name, std::move(value));
    return {entries_[id].second, is_new};
  }

  Value& operator[](std::string_view name) { return add(name).first; }

  /// Null if it is not there.
  const Value* find(std::string_view name) const {
    const int id = ids_.find(hash_of(name), is_named(name));
    return id < 0 ? nullptr : &entries_[id].second;
  }
  Value* find(std::string_view name) { return const_cast<Value*>(std::as_const(*this).find(name)); }

  const Entries& entries() const { return entries_; }

 private:
  static std::uint64_t hash_of(std::string_view name) { return std::hash<std::string_view>()(name); }

  auto is_named(std::string_view name) const {
    return [this, name](int id) { return entries_[id].first == name; };
  }

  IdTable ids_;
  Entries entries_;
};

}  // namespace hemiola::detail
