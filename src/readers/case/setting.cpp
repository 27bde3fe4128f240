#include "readers/case/setting.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

using Range = Setting::Range;

SettingPlace place_of(double ReactorSettings::*field) {
  return [field](ReactorSettings& s) -> double& { return s.*field; };
}

void add_gas(std::vector<Setting>& settings, const std::string& prefix, GasSettings ReactorSettings::*gas,
             const Mechanism& mechanism) {
  settings.push_back(
      {prefix + "T", si::kelvin, Range::positive, [gas](ReactorSettings& s) -> double& { return (s.*gas).T; }});
  settings.push_back(
      {prefix + "phi", si::one, Range::not_negative, [gas](ReactorSettings& s) -> double& { return (s.*gas).phi; }});
  for (const char* basis : {"X.", "Y."}) {
    for (std::size_t k = 0; k < mechanism.species.size(); ++k) {
      settings.push_back({prefix + basis + mechanism.species[k].name, si::one, Range::not_negative,
                          [gas, k](ReactorSettings& s) -> double& { return (s.*gas).amounts[k]; }});
    }
  }
}

}  // namespace

double Setting::read(const Node& node, bool is_for_one_member) const {
  const double value = in_si(node, unit);
  const auto refuse = [&](const char* wanted) {
    node.fail("'" + name + "' must be " + wanted + ", but is '" + node.text() + "'");
  };
  if (std::isinf(value) || (std::isnan(value) && !is_for_one_member)) refuse("finite");
  if (range == Range::positive && value <= 0) refuse("positive");
  if (range == Range::not_negative && value < 0) refuse("0 or more");
  return value;
}

std::vector<Setting> reactor_settings(const Mechanism& mechanism) {
  std::vector<Setting> settings;
  add_gas(settings, "", &ReactorSettings::gas, mechanism);
  settings.insert(settings.end(),
                  {{"P", si::pascal, Range::positive, place_of(&ReactorSettings::P)},
                   {"wall.T", si::kelvin, Range::positive, place_of(&ReactorSettings::wall_T)},
                   {"wall.rate", si::per_second, Range::not_negative, place_of(&ReactorSettings::wall_rate)},
                   {"residence-time", si::second, Range::positive, place_of(&ReactorSettings::residence_time)},
                   {"end", si::second, Range::any, place_of(&ReactorSettings::end)}});
  add_gas(settings, "inlet.", &ReactorSettings::inlet, mechanism);
  return settings;
}

const Setting& setting_named(const std::vector<Setting>& settings, const std::string& name) {
  const auto found = std::find_if(settings.begin(), settings.end(), [&](const Setting& s) { return s.name == name; });
  if (found == settings.end()) throw std::logic_error("there is no setting named " + name);
  return *found;
}

}  // namespace hemiola::detail
