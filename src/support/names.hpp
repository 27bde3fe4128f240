#pragma once

#include "support/input_error.hpp"
#include "support/name_map.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace hemiola::detail {

/// Numbers some names, and finds them as `match_name` does, but at once.
class NameIndex {
 public:
  NameIndex() = default;
  explicit NameIndex(const std::vector<std::string>& names);

  /// Returns false if it is there already.
  bool add(const std::string& name);

  std::optional<int> find(std::string_view name) const;
  std::optional<int> find_exactly(std::string_view name) const;

  /// Throws, with "there is no species 'X'" and a suggestion.
  int species(const std::string& name, const Location& where) const;

  const std::vector<std::string>& names() const { return names_; }
  std::size_t longest() const { return longest_; }

 private:
  std::vector<std::string> names_;
  NameMap<int> exact_;
  NameMap<std::optional<int>> folded_;  ///< Empty where several names differ in case alone.
  std::size_t longest_ = 0;
};

/// The same as `add` for a new species, whose name must be fit for equations and for the columns of a result.
bool add_species_name(NameIndex& index, const std::string& name, const Location& where);

}  // namespace hemiola::detail
