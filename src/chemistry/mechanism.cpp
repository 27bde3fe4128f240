#include "chemistry/mechanism.hpp"

#include <hemiola/kernels/chemistry/thermo.hpp>

namespace hemiola::detail {

double Species::atoms_of(const std::string& element) const {
  const auto found = atoms.find(element);
  return found == atoms.end() ? 0 : found->second;
}

double Species::enthalpy(double T) const { return SpeciesThermo<double>(thermo, Temperature<double>(T)).enthalpy(); }

double Species::gibbs(double T) const {
  return enthalpy(T) - SpeciesThermo<double>(thermo, Temperature<double>(T)).entropy();
}

std::vector<std::string> Mechanism::species_names() const {
  std::vector<std::string> names;
  names.reserve(species.size());
  for (const Species& one : species) names.push_back(one.name);
  return names;
}

}  // namespace hemiola::detail
