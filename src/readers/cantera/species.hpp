#pragma once

#include "readers/cantera/sections.hpp"

namespace hemiola::detail {

/// The atomic weights that a phase may use, in g/mol, by `element_symbol`.
std::map<std::string, double> read_elements(const Node& phase, Sections& sections);

/// The first entry of a species' composition whose element is not among these.
const Node* undeclared_element(const Node& species, const std::map<std::string, double>& elements);

Species read_species(const Node& node, const std::map<std::string, double>& elements, const UnitSystem& units,
                     Warnings& warnings);

}  // namespace hemiola::detail
