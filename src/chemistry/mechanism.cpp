#include "chemistry/mechanism.hpp"

#include <hemiola/kernels/chemistry/thermo.hpp>

#include <algorithm>
#include <sstream>
#include <utility>

namespace hemiola::detail {
namespace {

/// A temperature of 0 switches its term off, as any large inverse does.
double inverse_of(double T) { return std::abs(T) < 1e-100 ? 1e100 : 1 / T; }

BySpecies powers_of(const BySpecies& coefficients, BySpecies orders) {
  orders.insert(coefficients.begin(), coefficients.end());
  BySpecies powers;
  std::copy_if(orders.begin(), orders.end(), std::inserter(powers, powers.end()),
               [](const auto& entry) { return entry.second != 0; });
  return powers;
}

}  // namespace

Properties properties_of(const ThermoPiece& piece, double T) {
  const SpeciesThermo<double> thermo({0, 1, true}, &piece, Temperature<double>(T));
  return {thermo.heat_capacity(), thermo.enthalpy(), thermo.entropy()};
}

Properties jump_between(const ThermoPiece& below, const ThermoPiece& above) {
  const Properties from = properties_of(below, below.end);
  const Properties to = properties_of(above, below.end);
  return {to.heat_capacity - from.heat_capacity, to.enthalpy - from.enthalpy, to.entropy - from.entropy};
}

ThermoPiece nasa9_piece(const std::vector<double>& coefficients, double bound) {
  ThermoPiece piece{bound - ramp_width, {}, {coefficients[1], coefficients[0]}};
  std::copy(coefficients.begin() + 2, coefficients.end(), piece.a);
  return piece;
}

double Species::atoms_of(const std::string& element) const {
  const auto found = atoms.find(element);
  return found == atoms.end() ? 0 : found->second;
}

Properties Species::at(double T) const {
  const auto holds = [T](const ThermoPiece& piece) { return T <= piece.end; };
  return properties_of(*std::find_if(thermo.begin(), thermo.end() - 1, holds), T);
}

Broadening troe_form(double a, double T3, double T1, double T2) {
  return {Broadening::Form::troe, {a, inverse_of(T3), inverse_of(T1), T2}};
}

Broadening sri_form(double a, double b, double c, double d, double e) {
  return {Broadening::Form::sri, {a, b, inverse_of(c), d, e}};
}

BySpecies Reaction::forward_powers() const { return powers_of(reactants, orders); }

BySpecies Reaction::backward_powers() const { return reversible ? powers_of(products, reverse_orders) : BySpecies(); }

BySpecies Reaction::net() const {
  BySpecies gains = products;
  for (const auto& [k, coefficient] : reactants) {
    gains[k] -= coefficient;
    if (gains[k] == 0) gains.erase(k);
  }
  return gains;
}

double sum_of(const BySpecies& numbers) {
  double sum = 0;
  for (const auto& entry : numbers) sum += entry.second;
  return sum;
}

std::string kind_of(const Reaction& reaction) {
  if (const auto* falloff = std::get_if<Falloff>(&reaction.rate)) {
    const std::array forms = {"Lindemann", "Troe", "Tsang", "SRI"};
    return falloff->is_chemically_activated ? "chemically activated"
                                            : forms.at(static_cast<int>(falloff->broadening.form));
  }
  const std::array kinds = {
      reaction.third_body ? "three-body" : "elementary", "", "PLOG", "Chebyshev", "Blowers-Masel", "linear-Burke"};
  return kinds.at(reaction.rate.index());
}

std::vector<std::string> Mechanism::species_names() const {
  std::vector<std::string> names;
  names.reserve(species.size());
  for (const Species& one : species) names.push_back(one.name);
  return names;
}

std::string Mechanism::equation_of(const Reaction& reaction) const {
  const bool is_on_curve =
      std::holds_alternative<Falloff>(reaction.rate) || std::holds_alternative<LinearBurke>(reaction.rate);
  const bool has_one_collider = reaction.third_body && reaction.third_body->default_efficiency == 0 &&
                                reaction.third_body->efficiencies.size() == 1;
  const std::string collider = has_one_collider ? species[reaction.third_body->efficiencies.begin()->first].name : "M";
  std::ostringstream text;
  text.imbue(std::locale::classic());
  for (const BySpecies* side : {&reaction.reactants, &reaction.products}) {
    const char* separator = side == &reaction.reactants ? "" : reaction.reversible ? " <=> " : " => ";
    for (const auto& [k, coefficient] : *side) {
      text << std::exchange(separator, " + ");
      if (coefficient != 1) text << coefficient << ' ';
      text << species[k].name;
    }
    text << (is_on_curve ? " (+" + collider + ")" : reaction.third_body ? " + " + collider : "");
  }
  return text.str();
}

}  // namespace hemiola::detail
