#pragma once

// A gas-phase mechanism as a reader delivers it, whatever the file's format. Units are SI, with moles.

#include <hemiola/kernels/chemistry/tables.hpp>

#include "support/input_error.hpp"

#include <array>
#include <map>
#include <optional>
#include <variant>
#include <vector>

namespace hemiola::detail {

using Properties = PropertiesOf<double>;

Properties properties_of(const ThermoPiece& piece, double T);
Properties jump_between(const ThermoPiece& below, const ThermoPiece& above);

/// From the nine coefficients in NASA's order. At `bound` itself the next piece holds, as in Cantera.
ThermoPiece nasa9_piece(const std::vector<double>& coefficients, double bound);

struct Species {
  std::string name;
  Location where;
  std::map<std::string, double> atoms;  ///< Empty after a fault in its entry.
  double weight = 0;                    ///< kg/mol
  std::vector<ThermoPiece> thermo;

  double atoms_of(const std::string& element) const;
  Properties at(double T) const;
};

/// A number for each of some species.
using BySpecies = std::map<int, double>;

struct ThirdBody {
  double default_efficiency = 1;
  BySpecies efficiencies;

  double efficiency_of(int species) const {
    const auto found = efficiencies.find(species);
    return found == efficiencies.end() ? default_efficiency : found->second;
  }
};

struct Falloff {
  Arrhenius low;
  Arrhenius high;
  Broadening broadening;
  bool is_chemically_activated = false;
};

Broadening troe_form(double a, double T3, double T1, double T2);
Broadening sri_form(double a, double b, double c, double d, double e);

/// The summands of the rate constant at each pressure.
struct Plog {
  std::map<double, std::vector<Arrhenius>> levels;
};

struct Chebyshev {
  std::array<double, 2> temperatures;
  std::array<double, 2> pressures;
  std::vector<std::vector<double>> coefficients;  ///< Of log10 k; a row for each degree in temperature.
};

struct BlowersMasel {
  Arrhenius intrinsic;
  double bond_temperature;  ///< w / R
};

struct LinearBurke {
  using Dependence = std::variant<Falloff, Plog, Chebyshev>;

  struct Collider {
    Arrhenius efficiency;
    std::optional<Dependence> own;
  };

  Dependence of_bath;
  std::map<int, Collider> colliders;
};

using RateConstant = std::variant<Arrhenius, Falloff, Plog, Chebyshev, BlowersMasel, LinearBurke>;

struct Reaction {
  Location where;
  BySpecies reactants;  ///< Their coefficients.
  BySpecies products;
  RateConstant rate;
  std::optional<ThirdBody> third_body;  ///< The [M] of a Falloff, and a factor of an Arrhenius or BlowersMasel rate.
  bool reversible = true;
  bool duplicate = false;

  BySpecies orders;  ///< Where they are not the coefficients.
  BySpecies reverse_orders;
  std::optional<Arrhenius> reverse_rate;  ///< In place of the one from the equilibrium constant.

  BySpecies forward_powers() const;
  BySpecies backward_powers() const;
  BySpecies net() const;
};

double sum_of(const BySpecies& numbers);

/// What the reaction's rate law is commonly called.
std::string kind_of(const Reaction& reaction);

struct Mechanism {
  std::vector<std::string> files;  ///< All that it was read from, beginning with the one that was named.
  std::vector<Species> species;
  std::vector<Reaction> reactions;

  std::vector<std::string> species_names() const;

  /// Such as "H + O2 (+M) <=> HO2 (+M)", with each side's species in the mechanism's order.
  std::string equation_of(const Reaction& reaction) const;
};

}  // namespace hemiola::detail
