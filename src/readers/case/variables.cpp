#include "readers/case/variables.hpp"

#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {

Variables::Variables(ModelReader& model) : model_(model), settings_(model.settings()) {
  settings_.push_back({"end", si::second, Setting::Range::unbounded});
  for (std::size_t i = 0; i < settings_.size(); ++i) {
    if (names_.add(settings_[i].name)) setting_of_.push_back(i);
  }
  for (std::size_t i = settings_.size(); i-- > 0;) {
    if (!settings_[i].column.empty() && columns_.add(settings_[i].column)) start_of_.push_back(i);
  }
}

const Setting* Variables::find(const std::string& name) const {
  const std::optional<int> index = names_.find(name);
  return index ? &settings_[setting_of_[*index]] : nullptr;
}

const Setting* Variables::find_start_of(const std::string& column) const {
  const std::optional<int> index = columns_.find(column);
  return index ? &settings_[start_of_[*index]] : nullptr;
}

const std::string* Variables::first_in_group(const std::string& name) const {
  const std::string prefix = name + ".";
  const std::vector<std::string>& all = names_.names();
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const std::string& one) { return begins_with(one, prefix); });
  return found == all.end() ? nullptr : &*found;
}

std::string Variables::hint_for(const std::string& name) {
  if (const std::string* example = first_in_group(name))
    return "; each of its numbers is a setting, such as '" + *example + "'";
  return suggestions_.for_name(name, names_.names());
}

const Setting& Variables::vary(const Node& key) {
  const Setting* setting = find(key.key());
  if (setting == nullptr) key.fail("unknown setting '" + key.key() + "' among the members" + hint_for(key.key()));
  vary(*setting, key);
  return *setting;
}

void Variables::vary(const Setting& setting, const Node& key) {
  if (!varied_.insert(setting.name).second) key.fail("'" + setting.name + "' is varied twice");
  if (&setting != &settings_.back()) model_.vary(setting, key);
}

}  // namespace hemiola::detail
