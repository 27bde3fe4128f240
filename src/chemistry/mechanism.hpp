#pragma once

// A gas-phase mechanism as a reader delivers it, whatever the file's format. Units are SI, with moles.

#include <hemiola/kernels/chemistry/tables.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hemiola::detail {

struct Species {
  std::string name;
  std::map<std::string, double> atoms;
  double weight = 0;  ///< kg/mol
  Nasa7 thermo{};

  double atoms_of(const std::string& element) const;
  double enthalpy(double T) const;  ///< h / RT
  double gibbs(double T) const;     ///< g / RT, at one atmosphere
};

/// k = A T^b exp(-activation_temperature / T)
struct Arrhenius {
  double A = 0;
  double b = 0;
  double activation_temperature = 0;
};

struct ThirdBody {
  double default_efficiency = 1;
  std::map<int, double> efficiencies;

  double efficiency_of(int species) const {
    const auto found = efficiencies.find(species);
    return found == efficiencies.end() ? default_efficiency : found->second;
  }
};

struct Falloff {
  Arrhenius low;
  std::optional<Troe> troe;
};

struct Reaction {
  std::vector<int> reactants;  ///< One species for each molecule, in ascending order.
  std::vector<int> products;
  bool reversible = true;
  bool duplicate = false;
  Arrhenius rate;  ///< With falloff, the high-pressure limit.
  std::optional<ThirdBody> third_body;
  std::optional<Falloff> falloff;
  int line = 0;
};

struct Mechanism {
  std::string file;
  std::vector<Species> species;
  std::vector<Reaction> reactions;

  std::vector<std::string> species_names() const;
};

}  // namespace hemiola::detail
