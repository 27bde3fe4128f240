#pragma once

#include "chemistry/mechanism.hpp"
#include "readers/cantera/unit_system.hpp"

namespace hemiola::detail {

/// The standard atomic weights, with those of the file's own `elements` section, if it has one.
std::map<std::string, double> read_elements(const Node* section);

Species read_species(const Node& node, const std::map<std::string, double>& elements, const UnitSystem& units);

}  // namespace hemiola::detail
