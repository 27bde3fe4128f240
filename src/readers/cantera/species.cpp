#include "readers/cantera/species.hpp"

#include "chemistry/elements.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

using Weights = std::map<std::string, double>;

Weights weights_in(const Section& section) {
  Weights weights;
  for (const Node* element : section.items) {
    weights[element_symbol(element->at("symbol").text())] = element->at("atomic-weight").number();
  }
  return weights;
}

ThermoPiece nasa7_piece(const std::vector<double>& a, double end) {
  ThermoPiece piece{end, {}, {}};
  std::copy(a.begin(), a.end(), piece.a);
  return piece;
}

/// Shomate's coefficients are for T / 1000 K, and give J/mol/K and kJ/mol.
ThermoPiece shomate_piece(std::vector<double> c, double end) {
  for (double& coefficient : c) coefficient /= gas_constant;
  return {
      end, {c[0], 1e-3 * c[1], 1e-6 * c[2], 1e-9 * c[3], 0, 1e3 * c[5], c[6] - c[0] * std::log(1e3)}, {0, 1e6 * c[4]}};
}

ThermoPiece constant_piece(const Node& node, const UnitSystem& units) {
  const Node* reference = node.find("T0");
  const double T0 = reference != nullptr ? UnitSystem::temperature(*reference) : 298.15;
  if (T0 <= 0) node.fail("'T0' must be positive");
  const auto over_R = [&](const char* key, double (UnitSystem::*read)(const Node&) const) {
    return node.find(key) != nullptr ? (units.*read)(node.at(key)) / gas_constant : 0;
  };
  const double cp = over_R("cp0", &UnitSystem::molar_entropy);
  const double h = over_R("h0", &UnitSystem::molar_energy);
  const double s = over_R("s0", &UnitSystem::molar_entropy);
  return {T0, {cp, 0, 0, 0, 0, h - cp * T0, s - cp * std::log(T0)}, {}};
}

std::vector<ThermoPiece> fitted_pieces(const Node& node, const std::string& model) {
  const Node& ranges = node.at("temperature-ranges");
  std::vector<double> bounds;
  for (const Node& bound : ranges.items()) bounds.push_back(UnitSystem::temperature(bound));
  if (bounds.size() < 2 || !std::is_sorted(bounds.begin(), bounds.end()) || bounds[1] <= 0) {
    ranges.fail("'temperature-ranges' must be two or more rising temperatures");
  }
  const Node& data = node.at("data");
  if (data.items().size() != bounds.size() - 1) data.fail("'data' must have one row for each temperature range");

  std::vector<ThermoPiece> pieces;
  for (const Node& row : data.items()) {
    const std::size_t count = model == "NASA9" ? 9 : 7;
    if (row.items().size() != count) {
      row.fail("a " + model + " polynomial has " + std::to_string(count) + " coefficients, but this has " +
               std::to_string(row.items().size()));
    }
    std::vector<double> a;
    for (const Node& item : row.items()) a.push_back(item.number());
    const double end = bounds[pieces.size() + 1];
    pieces.push_back(model == "NASA9"   ? nasa9_piece(a, end)
                     : model == "NASA7" ? nasa7_piece(a, end)
                                        : shomate_piece(a, end));
  }
  return pieces;
}

std::vector<ThermoPiece> read_thermo(const Node& node, const UnitSystem& units, Warnings& warnings) {
  const std::vector<std::string> models = {"NASA7", "NASA9", "Shomate", "constant-cp"};
  const Node& name = node.at("model");
  const std::optional<int> model = match_name(name.text(), models);
  if (!model) {
    name.fail("the thermo model " + in_quotes(name.text()) +
              " is not supported; NASA7, NASA9, Shomate and constant-cp are");
  }
  check_fields(node,
               {"model", "reference-pressure", "temperature-ranges", "data", "T0", "h0", "s0", "cp0", "T-min", "T-max"},
               warnings);
  std::vector<ThermoPiece> pieces =
      models[*model] == "constant-cp" ? std::vector{constant_piece(node, units)} : fitted_pieces(node, models[*model]);

  if (const Node* reference = node.find("reference-pressure")) {
    const double entropy_shift = std::log(units.pressure(*reference) / one_atmosphere);
    if (!std::isfinite(entropy_shift)) reference->fail("'reference-pressure' must be positive");
    for (ThermoPiece& piece : pieces) piece.a[6] += entropy_shift;
  }
  return pieces;
}

}  // namespace

Weights read_elements(const Node& phase, Sections& sections) {
  const Weights own =
      sections.own_file().find("elements") != nullptr ? weights_in(sections.find("elements", phase)) : Weights();
  const Node* listed = phase.find("elements");
  // The file's own weights replace the standard ones only in a phase that lists its elements.
  Weights available = listed != nullptr ? own : atomic_weights();
  available.insert(own.begin(), own.end());
  available.insert(atomic_weights().begin(), atomic_weights().end());
  if (listed == nullptr) return available;

  Weights chosen;
  const auto choose = [&](const Node& name, const Weights& source) {
    const auto found = source.find(element_symbol(name.text()));
    if (found == source.end()) name.fail("unknown element " + in_quotes(name.text()) + "; define it under 'elements'");
    chosen.insert(*found);
  };
  for (const Node& item : listed->items()) {
    if (item.is_scalar()) {
      choose(item, available);
      continue;
    }
    for (const Node& from : item.entries()) {
      const Weights source = from.key() == "default" ? atomic_weights() : weights_in(sections.find(from.key(), from));
      for (const Node& name : from.items()) choose(name, source);
    }
  }
  return chosen;
}

const Node* undeclared_element(const Node& species, const Weights& elements) {
  for (const Node& entry : species.at("composition").entries()) {
    if (elements.count(element_symbol(entry.key())) == 0) return &entry;
  }
  return nullptr;
}

Species read_species(const Node& node, const Weights& elements, const UnitSystem& units, Warnings& warnings) {
  Species species{node.at("name").text(), node.where(), {}, 0, {}};
  if (const Node* entry = undeclared_element(node, elements)) {
    entry->fail("unknown element " + in_quotes(entry->key()) + "; list it in the phase, or define it under 'elements'");
  }
  for (const Node& entry : node.at("composition").entries()) {
    species.atoms[element_symbol(entry.key())] += entry.number();
    species.weight += 1e-3 * elements.at(element_symbol(entry.key())) * entry.number();
  }
  if (!std::isnormal(species.weight) || species.weight < 0) {
    node.at("composition").fail("the composition of " + species.name + " gives it no mass");
  }
  const Node& thermo = node.at("thermo");
  species.thermo = read_thermo(thermo, units.within(node).within(thermo), warnings);
  return species;
}

}  // namespace hemiola::detail
