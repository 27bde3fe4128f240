#include "readers/cantera/species.hpp"

#include "chemistry/elements.hpp"
#include "readers/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

void read_coefficients(const Node& row, double (&coefficients)[7], double entropy_shift) {
  if (row.items().size() != 7) {
    row.fail("a NASA7 polynomial has 7 coefficients, but this has " + std::to_string(row.items().size()));
  }
  for (int i = 0; i < 7; ++i) coefficients[i] = row.items()[i].number();
  coefficients[6] += entropy_shift;
}

Nasa7 read_thermo(const Node& node, const std::string& species, const UnitSystem& units) {
  const Node& model = node.at("model");
  if (model.text() != "NASA7") {
    model.fail("the thermo model '" + model.text() + "' of " + species + " is not supported; only NASA7 is");
  }
  node.allow_only({"model", "temperature-ranges", "data", "reference-pressure", "note"}, {"units"});

  const Node& ranges = node.at("temperature-ranges");
  std::vector<double> bounds;
  for (const Node& bound : ranges.items()) bounds.push_back(UnitSystem::temperature(bound));
  if (bounds.size() < 2 || bounds.size() > 3 || !std::is_sorted(bounds.begin(), bounds.end())) {
    ranges.fail("'temperature-ranges' must be two or three rising temperatures");
  }
  const Node& data = node.at("data");
  if (data.items().size() != bounds.size() - 1) data.fail("'data' must have one row for each temperature range");

  double entropy_shift = 0;
  if (const Node* reference = node.find("reference-pressure")) {
    entropy_shift = std::log(units.pressure(*reference) / one_atmosphere);
    if (!std::isfinite(entropy_shift)) reference->fail("'reference-pressure' must be positive");
  }
  Nasa7 thermo{bounds[1], {}, {}};
  read_coefficients(data.items().front(), thermo.low, entropy_shift);
  read_coefficients(data.items().back(), thermo.high, entropy_shift);
  return thermo;
}

auto find_element(const Node& entry, const std::map<std::string, double>& elements) {
  auto found = elements.find(entry.key());
  if (found == elements.end()) {
    found = std::find_if(elements.begin(), elements.end(),
                         [&](const auto& element) { return lower_case(element.first) == lower_case(entry.key()); });
  }
  if (found == elements.end()) entry.fail("unknown element '" + entry.key() + "'; define it under 'elements'");
  return *found;
}

}  // namespace

std::map<std::string, double> read_elements(const Node* section) {
  std::map<std::string, double> elements = atomic_weights();
  if (section == nullptr) return elements;
  for (const Node& element : section->items()) {
    elements[element.at("symbol").text()] = element.at("atomic-weight").number();
  }
  return elements;
}

Species read_species(const Node& node, const std::map<std::string, double>& elements, const UnitSystem& units) {
  Species species;
  species.name = node.at("name").text();
  if (const Node* own = node.find("units")) own->fail("'units' within a species are not supported");
  for (const Node& entry : node.at("composition").entries()) {
    const auto [symbol, weight] = find_element(entry, elements);
    species.atoms[symbol] += entry.number();
    species.weight += 1e-3 * weight * entry.number();
  }
  if (!(species.weight > 0)) node.at("composition").fail("the composition of " + species.name + " gives it no mass");
  species.thermo = read_thermo(node.at("thermo"), species.name, units);
  return species;
}

}  // namespace hemiola::detail
