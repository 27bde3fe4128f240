#include "readers/cantera/unit_system.hpp"

#include <hemiola/kernels/chemistry/tables.hpp>

#include <cmath>

namespace hemiola::detail {
namespace {

double finite(double value, const Node& node) {
  if (!std::isfinite(value)) node.fail("'" + node.key() + "' must be finite, but is '" + node.text() + "'");
  return value;
}

Unit unit_under(const Node& units, const std::string& key, const Unit& otherwise) {
  const Node* node = units.find(key);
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

UnitSystem UnitSystem::within(const Node& node) const {
  const Node* units = node.is_map() ? node.find("units") : nullptr;
  if (units == nullptr) return *this;
  units->allow_only(
      {"length", "time", "quantity", "mass", "pressure", "energy", "activation-energy", "temperature", "current"});
  if (unit_under(*units, "temperature", si::kelvin).factor != 1) units->fail("temperatures must be in K");

  UnitSystem inner = *this;
  inner.length_ = unit_under(*units, "length", length_);
  inner.time_ = unit_under(*units, "time", time_);
  inner.quantity_ = unit_under(*units, "quantity", quantity_);
  inner.pressure_ = unit_under(*units, "pressure", pressure_);
  inner.energy_ = unit_under(*units, "energy", energy_);
  if (const Node* activation = units->find("activation-energy")) {
    inner.kelvin_per_activation_unit_ = kelvin_per(parse_unit(activation->text(), *activation), *activation);
  }
  return inner;
}

Unit UnitSystem::of_rate(double order) const { return (length_.to_the(3) / quantity_).to_the(order - 1) / time_; }

double UnitSystem::rate_factor(const Node& node, double order) const {
  return finite(in_si(node, of_rate(order)), node);
}

double UnitSystem::activation_temperature(const Node& node) const {
  const Quantity energy = parse_quantity(node);
  const double assumed = kelvin_per_activation_unit_.value_or(kelvin_per(energy_ / quantity_, node));
  return finite(energy.value * (energy.unit ? kelvin_per(*energy.unit, node) : assumed), node);
}

double UnitSystem::molar_energy(const Node& node) const { return finite(in_si(node, energy_ / quantity_), node); }

double UnitSystem::molar_entropy(const Node& node) const {
  return finite(in_si(node, energy_ / quantity_ / si::kelvin), node);
}

double UnitSystem::pressure(const Node& node) const { return finite(in_si(node, pressure_), node); }

double UnitSystem::temperature(const Node& node) { return finite(in_si(node, si::kelvin), node); }

}  // namespace hemiola::detail
