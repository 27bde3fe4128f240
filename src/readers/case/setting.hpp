#pragma once

#include "reactors/reactor_case.hpp"
#include "readers/units.hpp"

namespace hemiola::detail {

/// A number that a case can give for all members, or vary between them.
struct Setting {
  enum class Range { any, not_negative, positive };

  std::string name;  ///< As `members` spells it, such as "wall.rate".
  Unit unit;
  Range range;
  SettingPlace place;

  /// The node's value in SI units. NaN passes only where it is one member's, and fails that member alone.
  double read(const Node& node, bool is_for_one_member) const;
};

/// Every setting of a reactor with this mechanism, whether or not its kind and composition make use of it.
std::vector<Setting> reactor_settings(const Mechanism& mechanism);

/// The setting of this exact name.
const Setting& setting_named(const std::vector<Setting>& settings, const std::string& name);

}  // namespace hemiola::detail
