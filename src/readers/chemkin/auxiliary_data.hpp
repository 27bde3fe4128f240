#pragma once

#include "readers/chemkin/sections.hpp"
#include "support/names.hpp"

namespace hemiola::detail {

/// The units of rate constants, which are in centimetres and seconds.
struct ChemkinUnits {
  double kelvin_per_energy = 4.184 / gas_constant;
  double moles_per_amount = 1;

  /// Takes a word such as KJOULES/MOLE or MOLECULES.
  void change(const std::string& word, const Location& where);

  /// In SI units, for a rate constant that is multiplied by `order` concentrations.
  double of_rate(double order) const;
  Arrhenius arrhenius(const double* numbers, double order) const;
};

/// What the lines below a reaction say, with their numbers as they stand.
struct AuxiliaryData {
  using Numbers = std::vector<double>;

  ChemkinUnits units;
  bool duplicate = false;
  std::map<std::string, Numbers> once;  ///< By LOW, HIGH, TROE, SRI, REV, TCHEB and PCHEB.
  std::vector<Numbers> plog;
  Numbers chebyshev;
  BySpecies orders;
  BySpecies reverse_orders;
  BySpecies efficiencies;

  void read(const ChemkinLine& line, const NameIndex& species, Warnings& warnings);

  /// Null if the keyword is absent.
  const Numbers* find(const std::string& keyword) const;
};

}  // namespace hemiola::detail
