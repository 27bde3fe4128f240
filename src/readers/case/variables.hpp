#pragma once

#include "readers/case/model_reader.hpp"
#include "support/names.hpp"
#include "support/suggest.hpp"

#include <set>

namespace hemiola::detail {

/// The settings that the members can vary: the model's, and the end.
class Variables {
 public:
  explicit Variables(ModelReader& model);

  /// Null if there is no such setting.
  const Setting* find(const std::string& name) const;

  /// The setting that gives a column of the results its first value, or null. Of several, it is the last.
  const Setting* find_start_of(const std::string& column) const;

  /// Whether settings have this name before a dot, as X.CH4 has X.
  bool is_group(const std::string& name) const { return first_in_group(name) != nullptr; }

  /// The end of a message about a name that is no setting.
  std::string hint_for(const std::string& name);

  /// The setting that a key names, which is to be varied. Throws InputError.
  const Setting& vary(const Node& key);
  void vary(const Setting& setting, const Node& key);

 private:
  const std::string* first_in_group(const std::string& name) const;

  ModelReader& model_;
  std::vector<Setting> settings_;
  NameIndex names_;
  std::vector<std::size_t> setting_of_;  ///< Of two settings with one name, the first counts.
  NameIndex columns_;
  std::vector<std::size_t> start_of_;  ///< By column.
  Suggestions suggestions_;
  std::set<std::string> varied_;
};

inline Members::Input input_of(const Setting& setting) { return {setting.name, name_of(setting.unit)}; }

}  // namespace hemiola::detail
