#pragma once

#include "readers/documents/units.hpp"

namespace hemiola::detail {

/// The units of bare numbers at some place in a Cantera file, by default SI with kilomoles. Every method returns a
/// finite value in SI units, with moles.
class UnitSystem {
 public:
  /// Those that hold inside a map, which may have `units` of its own.
  UnitSystem within(const Node& node) const;

  /// The unit of a rate constant that is multiplied by `order` concentrations.
  Unit of_rate(double order) const;

  double rate_factor(const Node& node, double order) const;

  /// An activation energy over the gas constant.
  double activation_temperature(const Node& node) const;

  double molar_energy(const Node& node) const;
  double molar_entropy(const Node& node) const;
  double pressure(const Node& node) const;
  static double temperature(const Node& node);

 private:
  Unit length_ = si::metre;
  Unit time_ = si::second;
  Unit quantity_{1e3, si::mole.powers};
  Unit pressure_ = si::pascal;
  Unit energy_ = si::joule;
  std::optional<double> kelvin_per_activation_unit_;  ///< If it is not that of the energy per quantity.
};

}  // namespace hemiola::detail
