#include "readers/cantera/reaction.hpp"

#include "catalog/suggest.hpp"
#include "readers/cantera/equation.hpp"
#include "readers/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

using Names = std::vector<std::string>;

int species_index(const std::string& name, const Names& species, const Node& source) {
  if (const auto index = match_name(name, species)) return *index;
  source.fail("the phase has no species '" + name + "'" + suggestion(name, species));
}

std::vector<int> molecules(const Names& names, const Names& species, const Node& source) {
  std::vector<int> indices;
  for (const std::string& name : names) indices.push_back(species_index(name, species, source));
  std::sort(indices.begin(), indices.end());
  return indices;
}

bool all_declared(const Equation& equation, const Names& species) {
  const auto declared = [&](const std::string& name) { return match_name(name, species).has_value(); };
  return std::all_of(equation.reactants.begin(), equation.reactants.end(), declared) &&
         std::all_of(equation.products.begin(), equation.products.end(), declared) &&
         (equation.third_body.empty() || equation.third_body == "M" || declared(equation.third_body));
}

void refuse_other_rate_laws(const Node& node) {
  const Node* type = node.find("type");
  const Names supported = {"elementary", "Arrhenius", "three-body", "three-body-Arrhenius",
                           "falloff",    "Lindemann", "Troe"};
  if (type != nullptr && !match_name(type->text(), supported)) {
    type->fail("the reaction type '" + type->text() + "' is not supported; elementary, three-body and falloff are");
  }
}

/// The equation decides what kind of reaction this is. Its type and keys must agree.
void check_keys(const Node& node, const Equation& equation) {
  if (const Node* type = node.find("type")) {
    const std::string name = lower_case(type->text());
    const bool says_falloff = name == "falloff" || name == "lindemann" || name == "troe";
    // A species on both sides is a named third body, which the law of mass action covers as it stands.
    const bool has_collider =
        !equation.third_body.empty() ||
        std::find_first_of(equation.reactants.begin(), equation.reactants.end(), equation.products.begin(),
                           equation.products.end()) != equation.reactants.end();
    if (says_falloff != equation.falloff || (name.rfind("three-body", 0) == 0 && !has_collider)) {
      type->fail("the type '" + type->text() + "' does not fit the third body of '" + node.at("equation").text() + "'");
    }
  }

  Names keys = {"equation", "type", "duplicate", "negative-A", "note", "id"};
  const Names unsupported = {"orders", "negative-orders", "nonreactant-orders", "SRI", "Tsang"};
  const Names rates =
      equation.falloff ? Names{"low-P-rate-constant", "high-P-rate-constant", "Troe"} : Names{"rate-constant"};
  keys.insert(keys.end(), rates.begin(), rates.end());
  for (const char* key : {"efficiencies", "default-efficiency"}) {
    const Node* entry = node.find(key);
    if (entry != nullptr && equation.third_body != "M") {
      entry->fail("'" + entry->key() + "' is supported only where the third body is M");
    }
    keys.emplace_back(key);
  }
  node.allow_only(keys, unsupported);
}

Arrhenius read_arrhenius(const Node& node, int order, bool may_be_negative, const UnitSystem& units) {
  if (node.is_list() && node.items().size() != 3) node.fail("a rate constant needs the three values A, b and Ea");
  if (!node.is_list()) node.allow_only({"A", "b", "Ea"}, {"units"});
  const auto part = [&](int position, const char* key) -> const Node& {
    return node.is_list() ? node.items()[position] : node.at(key);
  };
  const Arrhenius rate{units.rate_factor(part(0, "A"), order), part(1, "b").number(),
                       units.activation_temperature(part(2, "Ea"))};
  if (rate.A < 0 && !may_be_negative) node.fail("A is negative; if that is meant, add 'negative-A: true'");
  return rate;
}

Troe read_troe(const Node& node) {
  node.allow_only({"A", "T3", "T1", "T2"});
  // A temperature of 0 switches its term off, as any large inverse does.
  const auto inverse = [&](const char* key) {
    const double T = UnitSystem::temperature(node.at(key));
    return std::abs(T) < 1e-100 ? 1e100 : 1 / T;
  };
  const Node* T2 = node.find("T2");
  return {node.at("A").number(), inverse("T3"), inverse("T1"), T2 != nullptr ? UnitSystem::temperature(*T2) : 0};
}

double read_efficiency(const Node& node) {
  if (node.number() < 0) node.fail("the efficiency '" + node.key() + "' is negative");
  return node.number();
}

ThirdBody read_third_body(const Node& node, const Equation& equation, const Names& species, Undeclared undeclared) {
  if (equation.third_body != "M") return {0, {{species_index(equation.third_body, species, node.at("equation")), 1}}};
  ThirdBody third_body;
  if (const Node* value = node.find("default-efficiency")) third_body.default_efficiency = read_efficiency(*value);
  if (const Node* efficiencies = node.find("efficiencies")) {
    for (const Node& entry : efficiencies->entries()) {
      if (undeclared.skip_efficiencies && !match_name(entry.key(), species)) continue;
      third_body.efficiencies[species_index(entry.key(), species, entry)] = read_efficiency(entry);
    }
  }
  return third_body;
}

bool flag(const Node& node, const char* key) {
  const Node* value = node.find(key);
  return value != nullptr && value->truth();
}

}  // namespace

std::optional<Reaction> read_reaction(const Node& node, const Names& species, Undeclared undeclared,
                                      const UnitSystem& units) {
  if (const Node* own = node.find("units")) own->fail("'units' among the reactions are not supported");
  refuse_other_rate_laws(node);
  const Node& source = node.at("equation");
  const Equation equation = parse_equation(source);
  if (undeclared.skip_reactions && !all_declared(equation, species)) return std::nullopt;
  check_keys(node, equation);

  Reaction reaction;
  reaction.line = source.where().line;
  reaction.reactants = molecules(equation.reactants, species, source);
  reaction.products = molecules(equation.products, species, source);
  reaction.reversible = equation.reversible;
  reaction.duplicate = flag(node, "duplicate");
  if (!equation.third_body.empty()) reaction.third_body = read_third_body(node, equation, species, undeclared);

  const int order = static_cast<int>(reaction.reactants.size());
  const bool negative = flag(node, "negative-A");
  if (!equation.falloff) {
    reaction.rate = read_arrhenius(node.at("rate-constant"), reaction.third_body ? order + 1 : order, negative, units);
    return reaction;
  }
  reaction.rate = read_arrhenius(node.at("high-P-rate-constant"), order, negative, units);
  Falloff falloff{read_arrhenius(node.at("low-P-rate-constant"), order + 1, negative, units), std::nullopt};
  if (falloff.low.A * reaction.rate.A < 0) source.fail("the low- and high-pressure rate constants differ in sign");
  if (const Node* troe = node.find("Troe")) falloff.troe = read_troe(*troe);
  reaction.falloff = falloff;
  return reaction;
}

}  // namespace hemiola::detail
