#include "chemistry/compiled_mechanism.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace hemiola::detail {
namespace {

std::vector<int> troe_falloffs_first(const std::vector<Reaction>& reactions) {
  std::vector<int> order(reactions.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(), [&](int r) { return is_troe_falloff(reactions[r]); });
  return order;
}

/// The reactions in some order. One with a reverse rate of its own becomes two.
std::vector<Reaction> with_own_directions(const std::vector<Reaction>& given, const std::vector<int>& order) {
  std::vector<Reaction> reactions;
  for (const int r : order) {
    const Reaction& reaction = given[r];
    reactions.push_back(reaction);
    if (!reaction.reverse_rate) continue;
    reactions.back().reversible = false;
    Reaction backward = reactions.back();
    std::swap(backward.reactants, backward.products);
    std::swap(backward.orders, backward.reverse_orders);
    backward.rate = *reaction.reverse_rate;
    reactions.push_back(backward);
  }
  return reactions;
}

bool is_elementary(const Reaction& reaction) {
  constexpr double most_molecules = 6;
  const auto is_few_molecules = [](const BySpecies& side) {
    const auto is_whole = [](const auto& entry) { return entry.second == std::floor(entry.second); };
    return std::all_of(side.begin(), side.end(), is_whole) && sum_of(side) <= most_molecules;
  };
  return is_few_molecules(reaction.reactants) && is_few_molecules(reaction.products) &&
         reaction.forward_powers() == reaction.reactants &&
         (!reaction.reversible || reaction.backward_powers() == reaction.products);
}

/// A molecule that only stands by becomes the third body, so that not even a rounding error changes its amount.
void set_bystander_aside(Reaction& reaction) {
  const bool is_plain = std::holds_alternative<Arrhenius>(reaction.rate) && !reaction.third_body &&
                        reaction.orders.empty() && reaction.reverse_orders.empty();
  if (!is_plain || reaction.reactants.size() < 2 || reaction.products.size() < 2) return;
  const auto stands_by = [&](const auto& entry) {
    const auto product = reaction.products.find(entry.first);
    return entry.second == 1 && product != reaction.products.end() && product->second == 1;
  };
  const auto bystander = std::find_if(reaction.reactants.begin(), reaction.reactants.end(), stands_by);
  if (bystander == reaction.reactants.end()) return;
  reaction.third_body = ThirdBody{0, {*bystander}};
  reaction.products.erase(bystander->first);
  reaction.reactants.erase(bystander);
}

std::vector<int> molecules_in(const std::vector<BySpecies>& sides) {
  std::vector<int> molecules;
  for (const BySpecies& side : sides) {
    for (const auto& [k, count] : side) molecules.insert(molecules.end(), static_cast<std::size_t>(count), k);
  }
  return molecules;
}

/// Which species' production depends on which concentration.
Structure coupling_of(const std::vector<Reaction>& reactions, int species) {
  Structure coupling(species);
  const auto couple = [&](const BySpecies& rows, const BySpecies& columns) {
    for (const auto& row : rows) {
      for (const auto& column : columns) coupling[row.first].push_back(column.first);
    }
  };
  for (const Reaction& reaction : reactions) {
    for (const BySpecies& powers : {reaction.forward_powers(), reaction.backward_powers()}) {
      couple(reaction.reactants, powers);
      couple(reaction.products, powers);
    }
    couple(reaction.net(), partners_of(reaction));
  }
  return coupling;
}

/// A species' factor in an equilibrium constant is furthest from 1 at the lowest temperature at which it is used.
Reverse reverse_of(const Mechanism& mechanism, const Reaction& reaction) {
  constexpr double largest_exponent = 600;
  if (!reaction.reversible) return Reverse::none;
  double net = 0;
  for (const BySpecies& side : {reaction.reactants, reaction.products}) {
    double sum = 0;
    for (const int k : molecules_in({side})) {
      const Properties cold = mechanism.species[k].at(cold_temperature);
      const double gibbs = cold.enthalpy - cold.entropy;
      sum += gibbs;
      if (std::max(std::abs(gibbs), std::abs(sum)) > largest_exponent) return Reverse::by_logarithms;
    }
    net = sum - net;
  }
  return std::abs(net) > largest_exponent ? Reverse::by_logarithms : Reverse::by_products;
}

/// In mol/m^3. Near 0 the slope of a power under 1 grows without bound, and no Newton iteration would converge. A
/// negative power grows itself, and would need steps below the spacing of times.
double trace_for(double order) { return order < 0 ? 1e-8 : order < 1 ? 1e-12 : 0; }

Properties ramp_between(const ThermoPiece& below, const ThermoPiece& above) {
  const auto [heat_capacity, enthalpy, entropy] = jump_between(below, above);
  return {heat_capacity / ramp_width, enthalpy / ramp_width, entropy / ramp_width};
}

}  // namespace

CompiledMechanism::CompiledMechanism(const Mechanism& mechanism, bool is_scaled) : slots_(mechanism.reactions.size()) {
  const std::vector<int> order = troe_falloffs_first(mechanism.reactions);
  std::vector<Reaction> reactions = with_own_directions(mechanism.reactions, order);
  for (Reaction& reaction : reactions) set_bystander_aside(reaction);
  order_species(mechanism.species, reactions);
  constants_ = CompiledRates(reactions, position_, is_scaled);
  auto rate = constants_.rates().begin();
  for (const int r : order) {
    slots_[r][0] = (rate++)->slot;
    slots_[r][1] = mechanism.reactions[r].reverse_rate ? (rate++)->slot : -1;
  }

  std::map<std::tuple<int, int, Reverse>, std::vector<int>> by_shape;
  for (int r = 0; r < size_of(reactions); ++r) {
    const Reaction& reaction = reactions[r];
    if (is_elementary(reaction)) {
      const auto molecules = [](const BySpecies& side) { return static_cast<int>(sum_of(side)); };
      by_shape[{molecules(reaction.reactants), molecules(reaction.products), reverse_of(mechanism, reaction)}]
          .push_back(r);
    } else {
      add_global(reaction, constants_.rates()[r]);
    }
    if (!constants_.has_law(r)) continue;
    for (const auto& row : reaction.net()) {
      for (const auto& column : partners_of(reaction)) law_entries_.push_back(entry(row.first, column.first));
    }
  }
  for (const auto& [shape, members] : by_shape) {
    groups_.push_back({std::get<0>(shape), std::get<1>(shape), std::get<2>(shape), size_of(members)});
    for (const int r : members) add_elementary(reactions[r], constants_.rates()[r]);
  }
  molecules_by_species_ = InverseTable(molecules_, species());
  reaction_entries_by_entry_ = InverseTable(reaction_entries_, size_of(rows_.column));
}

std::uint64_t CompiledMechanism::fingerprint() const {
  std::vector<int> numbers = {rows_.dense, constants_.exponentials()};
  for (const ReactionGroup& group : groups_) {
    numbers.insert(numbers.end(), {group.reactants, group.products, static_cast<int>(group.reverse), group.count});
  }
  for (const Rate& rate : rates_) numbers.push_back(rate.slot);
  for (const std::vector<int>* list : {&molecules_, &rows_.row_start, &rows_.column}) {
    numbers.insert(numbers.end(), list->begin(), list->end());
  }
  // Fowler, Noll and Vo's hash, which unlike std::hash is the same with every compiler.
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const int number : numbers) hash = (hash ^ static_cast<std::uint64_t>(number)) * 0x100000001b3;
  return hash;
}

void CompiledMechanism::order_species(const std::vector<Species>& all, const std::vector<Reaction>& reactions) {
  const int size = size_of(all);
  const Structure coupling = coupling_of(reactions, size);
  const std::vector<int> order = elimination_order(coupling);

  // The temperature and the border come last, with full rows and columns.
  Structure ordered = reordered(coupling, order);
  for (std::vector<int>& row : ordered) row.insert(row.end(), {size, size + 1});
  std::vector<int> full_row(size + 2);
  std::iota(full_row.begin(), full_row.end(), 0);
  ordered.resize(size + 2, full_row);

  position_.resize(size);
  for (int i = 0; i < size; ++i) {
    position_[order[i]] = i;
    state_.push_back(order[i] + 1);
    scale_.push_back(all[order[i]].weight);

    const std::vector<ThermoPiece>& pieces = all[order[i]].thermo;
    const auto has_inverse_terms = [](const ThermoPiece& p) { return p.inverse[0] != 0 || p.inverse[1] != 0; };
    thermo_.push_back(
        {size_of(pieces_), size_of(pieces), std::any_of(pieces.begin(), pieces.end(), has_inverse_terms)});
    for (std::size_t p = 0; p < pieces.size(); ++p) {
      pieces_.push_back(pieces[p]);
      if (p + 1 < pieces.size()) pieces_.back().ramp = ramp_between(pieces[p], pieces[p + 1]);
    }
  }
  state_.push_back(0);
  scale_.push_back(1);
  for (const double scale : scale_) inverse_scale_.push_back(1 / scale);
  rows_ = FilledRows(ordered);
}

void CompiledMechanism::add_elementary(const Reaction& reaction, Rate rate) {
  rates_.push_back(rate);
  const std::vector<int> molecules = molecules_in({reaction.reactants, reaction.products});
  for (const int k : molecules) molecules_.push_back(position_[k]);
  for (const int column : molecules_in({reaction.forward_powers(), reaction.backward_powers()})) {
    for (const int row : molecules) reaction_entries_.push_back(entry(row, column));
  }
}

/// A reversible reaction has orders of its own only in CHEMKIN, which forms its reverse rate in mol/cm^3.
void CompiledMechanism::add_global(const Reaction& reaction, Rate rate) {
  constexpr double cubic_centimetre = 1e-6;
  const BySpecies net = reaction.net();
  const BySpecies forward = reaction.forward_powers();
  const BySpecies backward = reaction.backward_powers();
  const double surplus =
      (sum_of(backward) - sum_of(reaction.products)) - (sum_of(forward) - sum_of(reaction.reactants));
  global_reactions_.push_back({rate, add_powers(forward, net, 1), add_powers(backward, net, -1),
                               reaction.reversible ? std::pow(cubic_centimetre, surplus) : 0,
                               constants_.add_terms(net)});
}

Rows CompiledMechanism::add_powers(const BySpecies& powers, const BySpecies& net, double direction) {
  const Rows rows{size_of(powers_), size_of(powers)};
  most_powers_ = std::max(most_powers_, rows.count);
  for (const auto& [k, order] : powers) {
    const bool is_consumed = net.count(k) > 0 && direction * net.at(k) < 0;
    const double trace = trace_for(order);
    powers_.push_back({order, trace, trace > 0 ? std::pow(trace, order - 1) : 0, position_[k], is_consumed});
    for (const auto& row : net) global_entries_.push_back(entry(row.first, k));
  }
  return rows;
}

}  // namespace hemiola::detail
