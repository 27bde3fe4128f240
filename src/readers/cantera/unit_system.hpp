#pragma once

#include "readers/units.hpp"

namespace hemiola::detail {

/// The units of bare numbers in a Cantera file. Every method returns a finite value in SI units, with moles.
class UnitSystem {
 public:
  /// From the file's `units`, if it has them.
  explicit UnitSystem(const Node* units);

  /// The factor A of a rate that is proportional to `order` concentrations.
  double rate_factor(const Node& node, int order) const;

  /// An activation energy over the gas constant.
  double activation_temperature(const Node& node) const;

  double pressure(const Node& node) const;
  static double temperature(const Node& node);

 private:
  Unit length_ = si::metre;
  Unit time_ = si::second;
  Unit quantity_{1e3, si::mole.powers};
  Unit pressure_ = si::pascal;
  double kelvin_per_activation_unit_;
};

}  // namespace hemiola::detail
