#pragma once

#include "readers/case/setting.hpp"

#include <set>

namespace hemiola::detail {

/// Reads a reactor's settings, which may come from the `reactor` section or from the members.
class ReactorSection {
 public:
  ReactorSection(const Node& section, const Mechanism& mechanism, ReactorSettings& common);

  /// Refuses unknown keys. This needs no mechanism, so it can come first.
  static void check_keys(const Node& section);

  /// Reads the values that hold for all members.
  void read();

  bool knows(const std::string& name) const;

  /// The setting that a key or column of the members names. From now on it counts as given.
  const Setting& vary(const Node& key);

  /// Reports whatever neither the section nor the members give.
  void check_complete() const;

 private:
  void read_values(const Node& map, const std::string& prefix);
  void admit_composition(const std::string& name, const Node& key);

  const Node& section_;
  const Mechanism& mechanism_;
  ReactorSettings& common_;
  std::vector<Setting> settings_;
  std::vector<std::string> names_;
  std::set<std::string> given_;
  std::set<std::string> varied_;
};

}  // namespace hemiola::detail
