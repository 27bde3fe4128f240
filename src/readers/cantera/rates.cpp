#include "readers/cantera/rates.hpp"

#include "readers/cantera/sections.hpp"
#include "support/text.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

using Keys = std::vector<std::string>;

/// The parameters of a rate, from a map, or from a list in the order of their keys.
std::vector<const Node*> parameters_in(const Node& node, Keys keys) {
  std::vector<const Node*> values;
  if (node.is_list()) {
    if (node.items().size() != keys.size()) {
      node.fail("'" + node.key() + "' needs " + std::to_string(keys.size()) + " values, beginning with A and b");
    }
    for (const Node& item : node.items()) values.push_back(&item);
    return values;
  }
  for (const std::string& key : keys) values.push_back(&node.at(key));
  keys.insert(keys.end(), {"units", "note"});
  node.allow_only(keys);
  return values;
}

Arrhenius arrhenius_of(const std::vector<const Node*>& values, double order, const UnitSystem& units) {
  return {units.rate_factor(*values[0], order), values[1]->number(), units.activation_temperature(*values[2])};
}

Broadening read_broadening(const Node& reaction) {
  const Node* troe = reaction.find("Troe");
  const Node* tsang = reaction.find("Tsang");
  const Node* sri = reaction.find("SRI");
  if ((troe != nullptr && tsang != nullptr) || (sri != nullptr && (troe != nullptr || tsang != nullptr))) {
    reaction.fail("give only one of Troe, Tsang and SRI");
  }
  const auto kelvin = UnitSystem::temperature;
  const auto number_or = [](const Node* node, double otherwise) {
    return node != nullptr ? node->number() : otherwise;
  };
  if (troe != nullptr) {
    troe->allow_only({"A", "T3", "T1", "T2"});
    const Node* T2 = troe->find("T2");
    return troe_form(troe->at("A").number(), kelvin(troe->at("T3")), kelvin(troe->at("T1")),
                     T2 != nullptr ? kelvin(*T2) : 0);
  }
  if (tsang != nullptr) {
    tsang->allow_only({"A", "B"});
    return {Broadening::Form::tsang, {tsang->at("A").number(), number_or(tsang->find("B"), 0)}};
  }
  if (sri == nullptr) return {};
  sri->allow_only({"A", "B", "C", "D", "E"});
  return sri_form(sri->at("A").number(), kelvin(sri->at("B")), kelvin(sri->at("C")), number_or(sri->find("D"), 1),
                  number_or(sri->find("E"), 0));
}

template <class Read>
std::array<double, 2> read_ends(const Node& range, const Read& read) {
  if (range.items().size() != 2) range.fail("'" + range.key() + "' needs two values");
  return {read(range.items()[0]), read(range.items()[1])};
}

}  // namespace

RateType rate_type(const Node& type) {
  static const std::map<std::string, RateType> types = {{"elementary", RateType::arrhenius},
                                                        {"arrhenius", RateType::arrhenius},
                                                        {"three-body", RateType::arrhenius},
                                                        {"three-body-arrhenius", RateType::arrhenius},
                                                        {"falloff", RateType::falloff},
                                                        {"lindemann", RateType::falloff},
                                                        {"troe", RateType::falloff},
                                                        {"tsang", RateType::falloff},
                                                        {"sri", RateType::falloff},
                                                        {"chemically-activated", RateType::activated},
                                                        {"pressure-dependent-arrhenius", RateType::plog},
                                                        {"three-body-pressure-dependent-arrhenius", RateType::plog},
                                                        {"chebyshev", RateType::chebyshev},
                                                        {"blowers-masel", RateType::blowers_masel},
                                                        {"three-body-blowers-masel", RateType::blowers_masel},
                                                        {"linear-burke", RateType::linear_burke}};
  const auto found = types.find(lower_case(type.text()));
  if (found != types.end()) return found->second;
  type.fail("the reaction type " + in_quotes(type.text()) +
            " is not supported; those of a neutral gas are: elementary, three-body, falloff, chemically-activated, "
            "pressure-dependent-Arrhenius, Chebyshev, Blowers-Masel and linear-Burke");
}

Keys keys_of(RateType type) {
  switch (type) {
    case RateType::falloff:
    case RateType::activated: return {"low-P-rate-constant", "high-P-rate-constant", "Troe", "Tsang", "SRI"};
    case RateType::plog: return {"rate-constants"};
    case RateType::chebyshev: return {"temperature-range", "pressure-range", "data"};
    case RateType::linear_burke: return {"colliders"};
    default: return {"rate-constant"};
  }
}

RateConstant RateReader::read(RateType type, const Node& node, const UnitSystem& units) const {
  switch (type) {
    case RateType::falloff:
    case RateType::activated: return read_falloff(node, type == RateType::activated, units);
    case RateType::plog: return read_plog(node, units);
    case RateType::chebyshev: return read_chebyshev(node, units);
    case RateType::blowers_masel: return read_barrier(node.at("rate-constant"), units);
    case RateType::linear_burke: return read_mixture_rule(node.at("colliders"), units);
    default: return read_signed(node.at("rate-constant"), order, units);
  }
}

Arrhenius RateReader::read_signed(const Node& node, double its_order, const UnitSystem& units) const {
  const Arrhenius rate = arrhenius_of(parameters_in(node, {"A", "b", "Ea"}), its_order, units.within(node));
  if (rate.A < 0 && !may_be_negative) node.fail("A is negative; if that is meant, add 'negative-A: true'");
  return rate;
}

Falloff RateReader::read_falloff(const Node& node, bool is_activated, const UnitSystem& units) const {
  const double high_order = is_activated ? order - 1 : order;
  return {read_signed(node.at("low-P-rate-constant"), high_order + 1, units),
          read_signed(node.at("high-P-rate-constant"), high_order, units), read_broadening(node), is_activated};
}

Plog RateReader::read_plog(const Node& node, const UnitSystem& units) const {
  Plog plog;
  for (const Node& item : node.at("rate-constants").items()) {
    const UnitSystem own = units.within(item);
    const double P = own.pressure(item.at("P"));
    plog.levels[P].push_back(arrhenius_of(parameters_in(item, {"A", "b", "Ea", "P"}), order, own));
  }
  return plog;
}

Chebyshev RateReader::read_chebyshev(const Node& node, const UnitSystem& units) const {
  Chebyshev fit{read_ends(node.at("temperature-range"), UnitSystem::temperature),
                read_ends(node.at("pressure-range"), [&](const Node& end) { return units.pressure(end); }),
                {}};
  for (const Node& row : node.at("data").items()) {
    std::vector<double>& coefficients = fit.coefficients.emplace_back();
    for (const Node& item : row.items()) coefficients.push_back(item.number());
  }
  if (fit.coefficients.empty() || fit.coefficients[0].empty()) node.at("data").fail("'data' is empty");
  fit.coefficients[0][0] += std::log10(units.of_rate(order).factor);
  return fit;
}

BlowersMasel RateReader::read_barrier(const Node& node, const UnitSystem& units) const {
  const UnitSystem own = units.within(node);
  const std::vector<const Node*> values = parameters_in(node, {"A", "b", "Ea0", "w"});
  const BlowersMasel barrier{arrhenius_of(values, order, own), own.activation_temperature(*values[3])};
  if (barrier.intrinsic.A < 0 && !may_be_negative) node.fail("A is negative; if that is meant, add 'negative-A: true'");
  return barrier;
}

std::optional<LinearBurke::Dependence> RateReader::read_dependence(const Node& collider,
                                                                   const UnitSystem& units) const {
  const Node* name = collider.find("type");
  const RateType type = name != nullptr ? rate_type(*name) : RateType::arrhenius;
  if (name != nullptr && type != RateType::falloff && type != RateType::plog && type != RateType::chebyshev) {
    name->fail("a collider's type is falloff, pressure-dependent-Arrhenius or Chebyshev");
  }
  Keys keys = name != nullptr ? keys_of(type) : Keys();
  keys.insert(keys.end(), {"name", "type", "efficiency", "eig0"});
  check_fields(collider, keys, warnings,
               {"rate-constant", "rate-constants", "low-P-rate-constant", "data", "efficiencies"});
  if (name == nullptr) return std::nullopt;
  if (type == RateType::falloff) return read_falloff(collider, false, units);
  if (type == RateType::plog) return read_plog(collider, units);
  return read_chebyshev(collider, units);
}

/// A collider gives its efficiency, or else the eigenvalue eig0, whose ratio to that of M is the same.
LinearBurke RateReader::read_mixture_rule(const Node& colliders, const UnitSystem& units) const {
  const std::vector<Node>& all = colliders.items();
  if (all.empty() || all[0].at("name").text() != "M") colliders.fail("the first collider must be M");
  const std::string measure = all[0].find("eig0") != nullptr ? "eig0" : "efficiency";
  const auto strength_of = [&](const Node& collider) {
    if (const Node* other = collider.find(measure == "eig0" ? "efficiency" : "eig0")) {
      other->fail("all colliders give 'efficiency', or all give 'eig0', beginning with M");
    }
    if (&collider == all.data() && collider.find(measure) == nullptr) return Arrhenius{1, 0, 0};
    const Node& node = collider.at(measure);
    const std::vector<const Node*> values = parameters_in(node, {"A", "b", "Ea"});
    return Arrhenius{values[0]->number(), values[1]->number(),
                     units.within(collider).within(node).activation_temperature(*values[2])};
  };

  const Arrhenius bath = strength_of(all[0]);
  if (!(bath.A > 0) || (measure == "efficiency" && (bath.A != 1 || bath.b != 0 || bath.activation_temperature != 0))) {
    all[0].at(measure).fail("the efficiency of M is 1 by definition, and its eig0 is positive");
  }
  const auto of_bath = read_dependence(all[0], units.within(all[0]));
  if (!of_bath) all[0].fail("M needs a 'type' and its rate");

  LinearBurke rule{*of_bath, {}};
  for (auto collider = all.begin() + 1; collider != all.end(); ++collider) {
    const Node& name = collider->at("name");
    if (skips_undeclared_colliders && !species.find(name.text())) continue;
    const auto [A, b, activation] = strength_of(*collider);
    const LinearBurke::Collider entry{{A / bath.A, b - bath.b, activation - bath.activation_temperature},
                                      read_dependence(*collider, units.within(*collider))};
    if (!rule.colliders.emplace(species.species(name.text(), name.where()), entry).second) {
      name.fail("the collider " + name.text() + " is given twice");
    }
  }
  return rule;
}

}  // namespace hemiola::detail
