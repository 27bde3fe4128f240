#include "readers/cantera/reaction.hpp"

#include "readers/cantera/equation.hpp"
#include "readers/cantera/sections.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

BySpecies coefficients_of(const Equation::Side& side, const NameIndex& species, const Location& where) {
  BySpecies coefficients;
  for (const auto& [name, coefficient] : side) coefficients[species.species(name, where)] += coefficient;
  return coefficients;
}

bool all_declared(const Node& node, const Equation& equation, const NameIndex& species) {
  Equation::Side named = equation.reactants;
  named.insert(named.end(), equation.products.begin(), equation.products.end());
  if (!equation.third_body.empty() && equation.third_body != "M") named.emplace_back(equation.third_body, 1);
  if (const Node* orders = node.find("orders")) {
    for (const Node& order : orders->entries()) named.emplace_back(order.key(), 0);
  }
  return std::all_of(named.begin(), named.end(),
                     [&](const auto& term) { return species.find(term.first).has_value(); });
}

/// The third body in the equation must suit the type. A fit in the pressure may be written with (+M), which adds
/// nothing.
RateType type_of(const Node& node, const Equation& equation, const Reaction& reaction) {
  const Node* name = node.find("type");
  if (name == nullptr) return equation.falloff ? RateType::falloff : RateType::arrhenius;
  const RateType type = rate_type(*name);
  const auto is_product = [&](const auto& reactant) { return reaction.products.count(reactant.first) > 0; };
  const bool has_collider =
      !equation.third_body.empty() || std::any_of(reaction.reactants.begin(), reaction.reactants.end(), is_product);

  bool fits = equation.third_body.empty() || (equation.falloff && equation.third_body == "M");
  if (type == RateType::falloff || type == RateType::activated) fits = equation.falloff;
  if (type == RateType::arrhenius || type == RateType::blowers_masel) fits = !equation.falloff;
  if (!fits || (begins_with(lower_case(name->text()), "three-body") && !has_collider)) {
    name->fail("the type '" + name->text() + "' does not fit the third body of " +
               in_quotes(node.at("equation").text()));
  }
  return type;
}

bool takes_third_body(RateType type) {
  return type != RateType::plog && type != RateType::chebyshev && type != RateType::linear_burke;
}

void check_reaction_keys(const Node& node, RateType type, Warnings& warnings) {
  std::vector<std::string> keys = keys_of(type);
  keys.insert(keys.end(),
              {"equation", "type", "duplicate", "negative-A", "orders", "negative-orders", "nonreactant-orders"});
  if (takes_third_body(type)) keys.insert(keys.end(), {"efficiencies", "default-efficiency"});
  check_fields(
      node, keys, warnings,
      {"rate-constant", "rate-constants", "low-P-rate-constant", "high-P-rate-constant", "Troe", "Tsang", "SRI", "data",
       "colliders", "efficiencies", "default-efficiency", "sticking-coefficient", "coverage-dependencies"});
}

double read_efficiency(const Node& node) {
  if (node.number() < 0) node.fail("the efficiency '" + node.key() + "' is negative");
  return node.number();
}

/// A species on both sides is a named third body. The law of mass action covers it as it stands, unless it has an
/// efficiency.
void take_out_collider(Reaction& reaction, int collider, const Node& efficiency) {
  for (BySpecies* side : {&reaction.reactants, &reaction.products}) {
    if (side->count(collider) == 0 || side->at(collider) < 1 || sum_of(*side) == 1) {
      efficiency.fail("an efficiency belongs to M, or to the collider that the equation names");
    }
    if (--side->at(collider) == 0) side->erase(collider);
  }
}

void read_third_body(const Node& node, const Equation& equation, const NameIndex& species, Undeclared undeclared,
                     Reaction& reaction) {
  ThirdBody third_body{equation.third_body == "M" ? 1.0 : 0.0, {}};
  const Node* common = node.find("default-efficiency");
  const Node* own = node.find("efficiencies");
  if (common != nullptr) third_body.default_efficiency = read_efficiency(*common);
  if (own != nullptr) {
    for (const Node& entry : own->entries()) {
      if (undeclared.skip_efficiencies && !species.find(entry.key())) continue;
      third_body.efficiencies[species.species(entry.key(), entry.where())] = read_efficiency(entry);
    }
  }

  if (equation.third_body != "M") {
    if (equation.falloff) third_body.efficiencies.emplace(species.species(equation.third_body, reaction.where), 1);
    if (third_body.default_efficiency != 0 || third_body.efficiencies.size() > 1) {
      (common != nullptr ? common : own)->fail("efficiencies of other species need M as the third body");
    }
    if (third_body.efficiencies.empty()) return;
    if (!equation.falloff) take_out_collider(reaction, third_body.efficiencies.begin()->first, *own);
  }
  reaction.third_body = third_body;
}

void read_orders(const Node& node, const NameIndex& species, Reaction& reaction) {
  const Node* orders = node.find("orders");
  if (orders == nullptr) return;
  for (const Node& entry : orders->entries()) {
    if (reaction.reversible) orders->fail("'orders' need an irreversible reaction, with ' => '");
    const int k = species.species(entry.key(), entry.where());
    if (entry.number() < 0 && !node.flag("negative-orders")) {
      entry.fail("the order of " + entry.key() + " is negative; if that is meant, add 'negative-orders: true'");
    }
    if (reaction.reactants.count(k) == 0 && !node.flag("nonreactant-orders")) {
      entry.fail(entry.key() + " is no reactant; if its order is meant, add 'nonreactant-orders: true'");
    }
    reaction.orders[k] = entry.number();
  }
}

}  // namespace

std::optional<Reaction> read_reaction(const Node& node, const NameIndex& species, Undeclared undeclared,
                                      const UnitSystem& units, Warnings& warnings) {
  const Node& source = node.at("equation");
  const Equation equation = parse_equation(source);
  if (undeclared.skip_reactions && !all_declared(node, equation, species)) return std::nullopt;

  Reaction reaction;
  reaction.where = source.where();
  reaction.reactants = coefficients_of(equation.reactants, species, reaction.where);
  reaction.products = coefficients_of(equation.products, species, reaction.where);
  reaction.reversible = equation.reversible;
  reaction.duplicate = node.flag("duplicate");
  const RateType type = type_of(node, equation, reaction);
  check_reaction_keys(node, type, warnings);
  if (takes_third_body(type)) read_third_body(node, equation, species, undeclared, reaction);
  read_orders(node, species, reaction);

  const double order = sum_of(reaction.forward_powers()) + (reaction.third_body && !equation.falloff ? 1 : 0);
  const RateReader reader{species, undeclared.skip_efficiencies, warnings, order, node.flag("negative-A")};
  reaction.rate = reader.read(type, node, units.within(node));
  return reaction;
}

}  // namespace hemiola::detail
