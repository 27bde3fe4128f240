#pragma once

#include "readers/chemkin/sections.hpp"

namespace hemiola::detail {

/// The lines of one species in a THERMO section. They are read only if the mechanism needs that species, since a
/// database has many others, and some with faults.
struct ThermoEntry {
  std::string name;
  std::vector<ChemkinLine> lines;
  bool has_nine_coefficients;
  double common_temperature;  ///< The section's, or NaN.
};

std::vector<ThermoEntry> thermo_entries(const ChemkinSection& section, Warnings& warnings);

/// `elements` are atomic weights in g/mol, by `element_symbol`.
Species read_thermo_entry(const ThermoEntry& entry, const std::map<std::string, double>& elements, Warnings& warnings);

}  // namespace hemiola::detail
