#include "readers/mechanism_checks.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

void check_balance(const Mechanism& mechanism, const Reaction& reaction) {
  std::map<std::string, double> gained;
  for (const int k : reaction.reactants) {
    for (const auto& [element, count] : mechanism.species[k].atoms) gained[element] -= count;
  }
  for (const int k : reaction.products) {
    for (const auto& [element, count] : mechanism.species[k].atoms) gained[element] += count;
  }
  for (const auto& [element, count] : gained) {
    if (std::abs(count) > 1e-6) {
      throw InputError({mechanism.file, reaction.line}, "the reaction is unbalanced in the element " + element);
    }
  }
}

/// For two reactions with the same pair of sides.
bool repeats(const Reaction& a, const Reaction& b, int species) {
  if (a.reactants != b.reactants && !a.reversible && !b.reversible) return false;
  if (a.falloff.has_value() != b.falloff.has_value()) return false;
  if (!a.third_body || !b.third_body) return !a.third_body && !b.third_body;
  for (int k = 0; k < species; ++k) {
    if (a.third_body->efficiency_of(k) * b.third_body->efficiency_of(k) != 0) return true;
  }
  return false;
}

}  // namespace

void check_reactions(const Mechanism& mechanism, Problems& problems) {
  std::map<std::pair<std::vector<int>, std::vector<int>>, std::vector<const Reaction*>> by_sides;
  for (const Reaction& reaction : mechanism.reactions) {
    problems.check([&] { check_balance(mechanism, reaction); });
    auto& alike = by_sides[std::minmax(reaction.reactants, reaction.products)];
    for (const Reaction* earlier : alike) {
      if (earlier->duplicate && reaction.duplicate) continue;
      if (!repeats(*earlier, reaction, static_cast<int>(mechanism.species.size()))) continue;
      problems.add({{mechanism.file, reaction.line},
                    "the reaction repeats that on line " + std::to_string(earlier->line) +
                        "; if both are meant, mark each with 'duplicate: true'"});
      break;
    }
    alike.push_back(&reaction);
  }
}

}  // namespace hemiola::detail
