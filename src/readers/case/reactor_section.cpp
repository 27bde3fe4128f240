#include "readers/case/reactor_section.hpp"

#include "catalog/suggest.hpp"
#include "readers/case/composition.hpp"
#include "readers/text.hpp"

namespace hemiola::detail {
namespace {

using Basis = GasSettings::Basis;

bool starts_with(const std::string& text, const char* prefix) { return text.rfind(prefix, 0) == 0; }

void require_stirred(const ReactorSettings& settings, const Node& key) {
  if (settings.kind != ReactorKind::stirred) key.fail("'" + key.key() + "' needs 'kind: stirred'");
}

}  // namespace

ReactorSection::ReactorSection(const Node& section, const Mechanism& mechanism, ReactorSettings& common)
    : section_(section), mechanism_(mechanism), common_(common), settings_(reactor_settings(mechanism)) {
  for (const Setting& setting : settings_) names_.push_back(setting.name);
  common.gas.amounts.resize(mechanism.species.size());
  common.inlet.amounts.resize(mechanism.species.size());
}

void ReactorSection::check_keys(const Node& section) {
  section.allow_only(
      {"mechanism", "phase", "kind", "T", "P", "X", "Y", "fuel", "oxidizer", "phi", "wall", "residence-time", "inlet"},
      {"thermo"});
  if (const Node* wall = section.find("wall")) wall->allow_only({"T", "rate"});
  if (const Node* inlet = section.find("inlet")) inlet->allow_only({"T", "X", "Y", "fuel", "oxidizer", "phi"});
}

void ReactorSection::read() {
  if (const Node* kind = section_.find("kind")) {
    common_.kind = static_cast<ReactorKind>(kind->choice({"constant-pressure", "constant-volume", "stirred"}));
  }
  Problems problems;
  problems.check([&] { read_values(section_, ""); });
  problems.check([&] { read_composition(section_, mechanism_, common_.gas); });
  if (const Node* wall = section_.find("wall")) {
    common_.has_wall = true;
    problems.check([&] { read_values(*wall, "wall."); });
  }
  if (const Node* time = section_.find("residence-time")) problems.check([&] { require_stirred(common_, *time); });
  if (const Node* inlet = section_.find("inlet")) {
    problems.check([&] { require_stirred(common_, *inlet); });
    problems.check([&] { read_values(*inlet, "inlet."); });
    problems.check([&] { read_composition(*inlet, mechanism_, common_.inlet); });
  }
  problems.throw_if_any();
}

void ReactorSection::read_values(const Node& map, const std::string& prefix) {
  Problems problems;
  for (const Node& entry : map.entries()) {
    const std::string name = prefix + entry.key();
    if (!knows(name)) continue;
    const Setting& setting = setting_named(settings_, name);
    given_.insert(name);
    problems.check([&] { setting.place(common_) = setting.read(entry, false); });
  }
  problems.throw_if_any();
}

bool ReactorSection::knows(const std::string& name) const { return match_name(name, names_).has_value(); }

const Setting& ReactorSection::vary(const Node& key) {
  const auto index = match_name(key.key(), names_);
  if (!index) {
    const bool is_group = key.key() == "wall" || key.key() == "inlet" || key.key() == "X" || key.key() == "Y";
    key.fail("unknown setting '" + key.key() + "' among the members" +
             suggestion(is_group ? key.key() + "." : key.key(), names_));
  }
  const Setting& setting = settings_[*index];
  if (!varied_.insert(setting.name).second) key.fail("'" + setting.name + "' is varied twice");
  if (setting.name == "residence-time" || starts_with(setting.name, "inlet.")) require_stirred(common_, key);
  common_.has_wall = common_.has_wall || starts_with(setting.name, "wall.");
  admit_composition(setting.name, key);
  given_.insert(setting.name);
  return setting;
}

/// A varied amount or phi must be in the same terms as the rest of its mixture.
void ReactorSection::admit_composition(const std::string& name, const Node& key) {
  const bool of_inlet = starts_with(name, "inlet.");
  GasSettings& gas = of_inlet ? common_.inlet : common_.gas;
  const std::string local = of_inlet ? name.substr(name.find('.') + 1) : name;
  if (local == "phi" && gas.basis != Basis::equivalence_ratio) key.fail("'" + name + "' needs 'fuel' and 'oxidizer'");
  if (!starts_with(local, "X.") && !starts_with(local, "Y.")) return;

  const Basis basis = local[0] == 'X' ? Basis::moles : Basis::masses;
  if (gas.basis != Basis::none && gas.basis != basis) {
    key.fail("'" + name + "' needs the rest of the mixture to be given as " + local[0] + " too");
  }
  gas.basis = basis;
}

void ReactorSection::check_complete() const {
  Problems problems;
  const auto require = [&](const char* group, const std::string& what, bool is_given) {
    const Node* node = section_.find(group);
    if (!is_given) problems.add({(node != nullptr ? *node : section_).where(), "the reactor needs " + what});
  };
  const auto require_setting = [&](const char* group, const std::string& name) {
    require(group, "'" + name + "', here or among the members", given_.count(name) > 0);
  };
  const auto require_gas = [&](const char* group, const std::string& prefix, const GasSettings& gas) {
    require_setting(group, prefix + "T");
    require(group, "a composition: " + prefix + "X, Y, or fuel, oxidizer and phi", gas.basis != Basis::none);
    if (gas.basis == Basis::equivalence_ratio) require_setting(group, prefix + "phi");
  };

  require_gas("", "", common_.gas);
  require_setting("", "P");
  if (common_.has_wall) {
    require_setting("wall", "wall.T");
    require_setting("wall", "wall.rate");
  }
  if (common_.kind == ReactorKind::stirred) {
    require_setting("kind", "residence-time");
    require_gas("inlet", "inlet.", common_.inlet);
  }
  problems.throw_if_any();
}

}  // namespace hemiola::detail
