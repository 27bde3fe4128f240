#include "chemistry/compiled_mechanism.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace hemiola::detail {
namespace {

std::vector<int> molecules_of(const Reaction& reaction) {
  std::vector<int> molecules = reaction.reactants;
  molecules.insert(molecules.end(), reaction.products.begin(), reaction.products.end());
  return molecules;
}

/// The molecules whose concentrations enter the law of mass action.
std::vector<int> drivers_of(const Reaction& reaction) {
  return reaction.reversible ? molecules_of(reaction) : reaction.reactants;
}

std::vector<Term> net_coefficients(const Reaction& reaction) {
  std::map<int, int> net;
  for (const int k : reaction.reactants) --net[k];
  for (const int k : reaction.products) ++net[k];
  std::vector<Term> terms;
  for (const auto& [k, coefficient] : net) {
    if (coefficient != 0) terms.push_back({static_cast<double>(coefficient), k});
  }
  return terms;
}

std::vector<Term> excess_efficiencies(const Reaction& reaction) {
  std::vector<Term> terms;
  if (!reaction.third_body) return terms;
  for (const auto& [k, efficiency] : reaction.third_body->efficiencies) {
    const double excess = efficiency - reaction.third_body->default_efficiency;
    if (excess != 0) terms.push_back({excess, k});
  }
  return terms;
}

/// Which species' production depends on which concentration.
Structure coupling_of(const Mechanism& mechanism) {
  Structure coupling(mechanism.species.size(), std::vector<bool>(mechanism.species.size()));
  for (const Reaction& reaction : mechanism.reactions) {
    for (const int row : molecules_of(reaction)) {
      for (const int column : drivers_of(reaction)) coupling[row][column] = true;
    }
    for (const Term& row : net_coefficients(reaction)) {
      for (const Term& column : excess_efficiencies(reaction)) coupling[row.species][column.species] = true;
    }
  }
  return coupling;
}

/// A species' factor in an equilibrium constant is furthest from 1 in the cold. No thermodynamic fit in use reaches
/// below this temperature, and further down an overflow gives NaN rather than a wrong rate.
Reverse reverse_of(const Mechanism& mechanism, const Reaction& reaction) {
  constexpr double coldest = 200;
  constexpr double largest_exponent = 650;
  if (!reaction.reversible) return Reverse::none;
  double net = 0;
  for (const auto* side : {&reaction.reactants, &reaction.products}) {
    double sum = 0;
    for (const int k : *side) {
      const double gibbs = mechanism.species[k].gibbs(coldest);
      sum += gibbs;
      if (std::max(std::abs(gibbs), std::abs(sum)) > largest_exponent) return Reverse::by_logarithms;
    }
    net = sum - net;
  }
  return std::abs(net) > largest_exponent ? Reverse::by_logarithms : Reverse::by_products;
}

}  // namespace

CompiledMechanism::CompiledMechanism(const Mechanism& mechanism) {
  order_species(mechanism);

  // The collisions' slots come after those of all exponentials.
  for (const Reaction& reaction : mechanism.reactions) {
    rate_of(reaction.rate);
    if (reaction.falloff) rate_of(reaction.falloff->low);
  }

  using Shape = std::tuple<int, int, Reverse>;
  std::map<Shape, std::vector<const Reaction*>> by_shape;
  for (const Reaction& reaction : mechanism.reactions) {
    const Shape shape{count(reaction.reactants), count(reaction.products), reverse_of(mechanism, reaction)};
    by_shape[shape].push_back(&reaction);
  }
  for (const auto& [shape, reactions] : by_shape) {
    groups_.push_back({std::get<0>(shape), std::get<1>(shape), std::get<2>(shape), count(reactions)});
    for (const Reaction* reaction : reactions) add_reaction(*reaction);
  }
  molecules_by_species_ = InverseTable(molecules_, species());
  reaction_entries_by_entry_ = InverseTable(reaction_entries_, count(rows_.column));
}

void CompiledMechanism::order_species(const Mechanism& mechanism) {
  const int size = count(mechanism.species);
  const Structure coupling = coupling_of(mechanism);
  const std::vector<int> order = elimination_order(coupling);

  // The temperature and the border come last, with full rows and columns.
  Structure ordered(size + 2, std::vector<bool>(size + 2, true));
  position_.resize(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) ordered[i][j] = coupling[order[i]][order[j]];
    position_[order[i]] = i;
    state_.push_back(order[i] + 1);
    scale_.push_back(mechanism.species[order[i]].weight);
    thermo_.push_back(mechanism.species[order[i]].thermo);
  }
  state_.push_back(0);
  scale_.push_back(1);
  for (const double scale : scale_) inverse_scale_.push_back(1 / scale);
  rows_ = FilledRows(std::move(ordered));
}

Rate CompiledMechanism::rate_of(const Arrhenius& arrhenius) {
  const auto [place, is_new] =
      slots_.try_emplace({arrhenius.b, arrhenius.activation_temperature}, count(exponentials_));
  if (is_new) exponentials_.push_back({arrhenius.b, arrhenius.activation_temperature});
  return {arrhenius.A, place->second};
}

void CompiledMechanism::add_reaction(const Reaction& reaction) {
  if (reaction.third_body) {
    rates_.push_back({1, count(exponentials_) + count(collisions_)});
    add_collision(reaction, *reaction.third_body);
  } else {
    rates_.push_back(rate_of(reaction.rate));
  }

  const std::vector<int> molecules = molecules_of(reaction);
  for (const int k : molecules) molecules_.push_back(position_[k]);
  for (const int column : drivers_of(reaction)) {
    for (const int row : molecules) reaction_entries_.push_back(rows_.entry(position_[row], position_[column]));
  }
}

void CompiledMechanism::add_collision(const Reaction& reaction, const ThirdBody& third_body) {
  const std::vector<Term> excess = excess_efficiencies(reaction);
  const std::vector<Term> net = net_coefficients(reaction);

  Collision& collision = collisions_.emplace_back();
  collision.form = CollisionForm::three_body;
  collision.low = collision.high = rate_of(reaction.rate);
  if (reaction.falloff) {
    collision.form = reaction.falloff->troe ? CollisionForm::troe : CollisionForm::lindemann;
    collision.low = rate_of(reaction.falloff->low);
    collision.troe = reaction.falloff->troe.value_or(Troe{});
  }
  collision.default_efficiency = third_body.default_efficiency;
  collision.first_term = count(terms_);
  collision.efficiencies = count(excess);
  collision.net_species = count(net);

  for (const Term& term : excess) terms_.push_back({term.weight, position_[term.species]});
  for (const Term& row : net) {
    terms_.push_back({row.weight, position_[row.species]});
    for (const Term& column : excess) {
      collision_entries_.push_back(rows_.entry(position_[row.species], position_[column.species]));
    }
  }
}

}  // namespace hemiola::detail
