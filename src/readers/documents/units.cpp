#include "readers/documents/units.hpp"

#include "support/suggest.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace hemiola::detail {
namespace {

Unit times(double factor, const Unit& unit) { return Unit{factor, {}} * unit; }

const std::map<std::string, Unit>& named_units() {
  static const std::map<std::string, Unit> units = {{"1", si::one},
                                                    {"g", times(1e-3, si::kilogram)},
                                                    {"m", si::metre},
                                                    {"angstrom", times(1e-10, si::metre)},
                                                    {"s", si::second},
                                                    {"min", times(60, si::second)},
                                                    {"hr", times(3600, si::second)},
                                                    {"K", si::kelvin},
                                                    {"mol", si::mole},
                                                    {"gmol", si::mole},
                                                    {"mole", si::mole},
                                                    {"kgmol", times(1e3, si::mole)},
                                                    {"molec", times(1 / avogadro, si::mole)},
                                                    {"J", si::joule},
                                                    {"cal", times(4.184, si::joule)},
                                                    {"erg", times(1e-7, si::joule)},
                                                    {"eV", times(1.602176634e-19, si::joule)},
                                                    {"N", si::joule / si::metre},
                                                    {"dyn", times(1e-5, si::joule / si::metre)},
                                                    {"Pa", si::pascal},
                                                    {"bar", times(1e5, si::pascal)},
                                                    {"atm", times(101325, si::pascal)},
                                                    {"torr", times(101325.0 / 760, si::pascal)},
                                                    {"liter", times(1e-3, si::metre.to_the(3))},
                                                    {"L", times(1e-3, si::metre.to_the(3))},
                                                    {"l", times(1e-3, si::metre.to_the(3))},
                                                    {"cc", times(1e-6, si::metre.to_the(3))}};
  return units;
}

std::map<std::string, Unit> prefixed_units() {
  const std::pair<std::string, double> prefixes[] = {{"", 1},     {"G", 1e9},  {"M", 1e6},  {"k", 1e3},
                                                     {"h", 1e2},  {"d", 1e-1}, {"c", 1e-2}, {"m", 1e-3},
                                                     {"u", 1e-6}, {"µ", 1e-6}, {"n", 1e-9}, {"p", 1e-12}};
  std::map<std::string, Unit> units;
  for (const auto& [prefix, factor] : prefixes) {
    for (const auto& [name, unit] : named_units()) {
      if (prefix.empty() || name != "1") units.emplace(prefix + name, times(factor, unit));
    }
  }
  return units;
}

Unit look_up(const std::string& name, const Node& source) {
  static const std::map<std::string, Unit> units = prefixed_units();
  if (units.count(name) > 0) return units.at(name);
  std::vector<std::string> alike;
  for (const auto& unit : units) {
    if (lower_case(unit.first) == lower_case(name)) alike.push_back(unit.first);
  }
  if (alike.size() == 1) return units.at(alike[0]);
  if (!alike.empty()) source.fail("the unit '" + name + "' could be " + alike[0] + " or " + alike[1]);
  if (name == "C" || name == "°C" || name == "F" || name == "°F") source.fail("give temperatures in K, not " + name);
  std::vector<std::string> names;
  for (const auto& unit : named_units()) {
    if (unit.first != "1") names.push_back(unit.first);
  }
  source.fail("unknown unit '" + name + "' in '" + source.text() + "'" + suggestion(name, names));
}

Unit parse_power(std::string_view text, const Node& source) {
  const std::size_t caret = text.find('^');
  const Unit base = look_up(std::string(trim(text.substr(0, caret))), source);
  if (caret == std::string_view::npos) return base;
  const double power = parse_number(text.substr(caret + 1)).value_or(NAN);
  if (!(std::abs(power) <= 100)) source.fail("the power in '" + std::string(text) + "' must be a small number");
  return base.to_the(power);
}

std::string describe(const Unit& unit) {
  if (unit.measures_same_as(si::one)) return "a pure number";
  if (unit.measures_same_as(si::pascal)) return "a pressure";
  const char* names[] = {"kg", "m", "s", "K", "mol"};
  std::string text = "in units like";
  for (std::size_t i = 0; i < unit.powers.size(); ++i) {
    if (unit.powers[i] == 0) continue;
    text += std::string(" ") + names[i] + (unit.powers[i] == 1 ? "" : fmt::format("^{:g}", unit.powers[i]));
  }
  return text;
}

}  // namespace

Unit Unit::operator*(const Unit& other) const {
  Unit product{factor * other.factor, powers};
  for (std::size_t i = 0; i < powers.size(); ++i) product.powers[i] += other.powers[i];
  return product;
}

Unit Unit::to_the(double power) const {
  Unit result{std::pow(factor, power), powers};
  for (double& p : result.powers) p *= power;
  return result;
}

bool Unit::measures_same_as(const Unit& other) const {
  return std::equal(powers.begin(), powers.end(), other.powers.begin(),
                    [](double a, double b) { return std::abs(a - b) < 1e-9; });
}

std::string name_of(const Unit& unit) {
  const std::pair<Unit, const char*> names[] = {
      {si::second, "s"}, {si::per_second, "1/s"}, {si::kelvin, "K"}, {si::pascal, "Pa"}};
  for (const auto& [known, name] : names) {
    if (unit.measures_same_as(known)) return name;
  }
  return {};
}

Unit parse_unit(const std::string& text, const Node& source) {
  Unit unit;
  for (const std::string& product : split(text, '*')) {
    const std::vector<std::string> parts = split(product, '/');
    unit = unit * parse_power(parts[0], source);
    for (std::size_t i = 1; i < parts.size(); ++i) unit = unit / parse_power(parts[i], source);
  }
  return unit;
}

Quantity parse_quantity(const Node& node) {
  const std::string& text = node.text();
  if (const auto bare = parse_number(text)) return {*bare, std::nullopt};

  if (parse_field(text)) node.fail("write the exponent of '" + text + "' with its letter and its sign, as in 1.0e+100");

  // The unit begins after a blank, or with the first letter that cannot belong to an exponent, as in "10atm".
  const std::size_t end = std::min(text.find_first_of(" \t"), text.find_first_not_of("+-.,0123456789eEdD"));
  const auto value = parse_number(text.substr(0, end));
  if (!value || end == std::string::npos || parse_number(text.substr(end))) {
    const bool has_comma = text.substr(0, end).find(',') != std::string::npos;
    node.fail("'" + node.key() + "' must be a number, but is '" + text + "'" +
              (has_comma ? "; write a decimal point, and no separator of thousands" : ""));
  }
  return {*value, parse_unit(text.substr(end), node)};
}

double in_si(const Node& node, const Unit& assumed) {
  const Quantity quantity = parse_quantity(node);
  const Unit unit = quantity.unit.value_or(assumed);
  if (!unit.measures_same_as(assumed)) {
    node.fail("'" + node.key() + "' must be " + describe(assumed) + ", but is '" + node.text() + "'");
  }
  return quantity.value * unit.factor;
}

}  // namespace hemiola::detail
