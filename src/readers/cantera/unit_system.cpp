#include "readers/cantera/unit_system.hpp"

#include <hemiola/kernels/chemistry/tables.hpp>

#include <cmath>

namespace hemiola::detail {
namespace {

double finite(double value, const Node& node) {
  if (!std::isfinite(value)) node.fail("'" + node.key() + "' must be finite, but is '" + node.text() + "'");
  return value;
}

Unit unit_under(const Node* units, const std::string& key, const Unit& otherwise) {
  const Node* node = units != nullptr ? units->find(key) : nullptr;
  if (node == nullptr) return otherwise;
  const Unit unit = parse_unit(node->text(), *node);
  if (!unit.measures_same_as(otherwise)) node->fail("'" + node->text() + "' is not a unit of " + key);
  return unit;
}

/// An activation energy is given per amount, per molecule, or as a temperature.
double kelvin_per(const Unit& unit, const Node& source) {
  if (unit.measures_same_as(si::joule / si::mole)) return unit.factor / gas_constant;
  if (unit.measures_same_as(si::joule)) return unit.factor * avogadro / gas_constant;
  if (unit.measures_same_as(si::kelvin)) return unit.factor;
  source.fail("'" + source.text() + "' is not an activation energy; use a unit such as cal/mol, K or eV");
}

}  // namespace

UnitSystem::UnitSystem(const Node* units) {
  if (units != nullptr) {
    units->allow_only(
        {"length", "time", "quantity", "mass", "pressure", "energy", "activation-energy", "temperature", "current"});
    if (unit_under(units, "temperature", si::kelvin).factor != 1) units->fail("temperatures must be in K");
  }
  length_ = unit_under(units, "length", length_);
  time_ = unit_under(units, "time", time_);
  quantity_ = unit_under(units, "quantity", quantity_);
  pressure_ = unit_under(units, "pressure", pressure_);

  const Node* activation = units != nullptr ? units->find("activation-energy") : nullptr;
  kelvin_per_activation_unit_ = activation != nullptr
                                    ? kelvin_per(parse_unit(activation->text(), *activation), *activation)
                                    : (unit_under(units, "energy", si::joule) / quantity_).factor / gas_constant;
}

double UnitSystem::rate_factor(const Node& node, int order) const {
  return finite(in_si(node, (length_.to_the(3) / quantity_).to_the(order - 1) / time_), node);
}

double UnitSystem::activation_temperature(const Node& node) const {
  const Quantity energy = parse_quantity(node);
  return finite(energy.value * (energy.unit ? kelvin_per(*energy.unit, node) : kelvin_per_activation_unit_), node);
}

double UnitSystem::pressure(const Node& node) const { return finite(in_si(node, pressure_), node); }

double UnitSystem::temperature(const Node& node) { return finite(in_si(node, si::kelvin), node); }

}  // namespace hemiola::detail
