#include "methods/gark/sweep.hpp"

#include <cmath>
#include <set>

namespace hemiola::detail {

Sweep plan_sweep(const Tableau& tableau, const std::vector<int>& group) {
  std::set<int> to_come(group.begin(), group.end());
  const auto terms_to_come = [&](const Value& row, std::optional<int> level = std::nullopt) {
    Value terms;
    for (const auto& [node, weight] : row.weights()) {
      if (to_come.count(node) > 0 && level.value_or(tableau[node].level) == tableau[node].level)
        terms += weight * Value(node);
    }
    return terms;
  };

  Sweep sweep;
  std::map<int, Value> upper;  // The rows of the upper factor, without its diagonal of ones, where they are not 0.
  for (const int node : group) {
    const Tableau::Node& own = tableau[node];
    to_come.erase(node);
    Value lower = own.alpha;
    if (own.is_stage) {
      for (const auto& [earlier, row] : upper)
        lower += -(tableau[earlier].level == own.level ? lower[earlier] : 0) * row;
      const Value above = terms_to_come(lower, own.level);
      if (lower[node] != 0 && !(above == Value())) upper[node] = (1 / lower[node]) * above;
    }
    lower = lower - terms_to_come(lower);

    const Value old_gamma = terms_to_come(own.gamma);
    const Sweep::Row& row = sweep.rows.emplace_back(
        Sweep::Row{node, lower[node], {lower, own.alpha - lower}, {own.gamma - old_gamma, old_gamma}});
    for (const Value* old : {&row.alpha.old, &row.gamma.old}) {
      for (const auto& term : old->weights()) {
        const double diagonal = tableau[term.first].alpha[term.first] + tableau[term.first].gamma[term.first];
        sweep.guessed[term.first] = diagonal != 0 ? std::abs(diagonal) : 1;
      }
    }
  }
  return sweep;
}

}  // namespace hemiola::detail
