#include "readers/kpp/mass_action.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

namespace hemiola::detail {
namespace {

/// Pair by pair, so that the additions do not wait for each other.
Expression sum_in_pairs(std::vector<Expression> terms) {
  for (std::size_t gap = 1; gap < terms.size(); gap *= 2) {
    for (std::size_t i = 0; i + gap < terms.size(); i += 2 * gap) terms[i] = terms[i] + terms[i + gap];
  }
  return terms[0];
}

/// A counter has no composition, nothing reads it, and each of its reactions also changes a species whose error is
/// controlled.
std::set<std::string> counters_in(const EquationSystem& system, const KppMechanism& mechanism) {
  std::set<std::string> counters;
  const std::vector<std::string>& names = mechanism.names.names();
  for (std::size_t k = 0; k < names.size(); ++k) {
    const auto& atoms = mechanism.species[k].atoms;
    if (atoms.size() == 1 && atoms.count("ignore") > 0) counters.insert(names[k]);
  }
  std::vector<Expression> functions = system.sum(part::all);
  functions.insert(functions.end(), system.events.begin(), system.events.end());
  for (const int id : system.graph->ancestry(functions)) {
    if ((*system.graph)[id].opcode == Opcode::state) counters.erase(system.states[(*system.graph)[id].index]);
  }
  if (system.parts.count(part::slow) > 0) {
    for (const auto& term : system.parts.at(part::slow)) counters.erase(system.states[term.first]);
  }
  const std::set<std::string> unread = counters;
  for (const KppMechanism::Reaction& reaction : mechanism.reactions) {
    const auto is_controlled = [&](const auto& change) {
      return change.second != 0 && !mechanism.species[change.first].is_fixed && unread.count(names[change.first]) == 0;
    };
    if (std::any_of(reaction.net.begin(), reaction.net.end(), is_controlled)) continue;
    for (const auto& change : reaction.net) counters.erase(names[change.first]);
  }
  return counters;
}

}  // namespace

EquationSystem::Terms mass_action(const KppMechanism& mechanism, const BoxTerms& terms) {
  Graph& graph = *terms.cfactor.graph;
  std::map<int, std::vector<Expression>> changes;
  for (std::size_t r = 0; r < mechanism.reactions.size(); ++r) {
    const KppMechanism::Reaction& reaction = mechanism.reactions[r];
    Expression rate =
        terms.rate_constants[r] * apply(Opcode::power, terms.cfactor, graph.constant(sum_of(reaction.reactants) - 1));
    // The fixed species come first, so that their product with the rate constant is formed once for each member.
    for (const bool fixed : {true, false}) {
      for (const auto& [k, order] : reaction.reactants) {
        if (mechanism.species[k].is_fixed == fixed)
          rate = rate * apply(Opcode::power, terms.amounts[k], graph.constant(order));
      }
    }
    for (const auto& [k, gain] : reaction.net) {
      if (!mechanism.species[k].is_fixed)
        changes[graph[terms.amounts[k].id].index].push_back(graph.constant(gain) * rate);
    }
  }
  EquationSystem::Terms sums;
  for (const auto& [state, parts] : changes) sums[state] = sum_in_pairs(parts);
  return sums;
}

CompiledModel compile_box(EquationSystem system, const KppMechanism& mechanism, bool follows_the_sun) {
  constexpr double hour = 3600;
  const std::set<std::string> counters = counters_in(system, mechanism);
  const std::size_t variable = system.states.size();
  CompiledModel model = compile_equations(std::move(system));
  for (StateInfo& state : model.states) {
    if (counters.count(state.name) > 0) state.role = Role::quadrature;
    state.is_amount = state.role == Role::state;
  }
  model.time_unit = "s";
  model.description = fmt::format("mechanism  {}: {} variable and {} fixed species, {} reactions",
                                  std::filesystem::path(mechanism.files[0]).filename().string(), variable,
                                  mechanism.species.size() - variable, mechanism.reactions.size());
  // A step that has grown through the night could pass over a whole day.
  if (follows_the_sun) model.longest_step = hour;
  return model;
}

}  // namespace hemiola::detail
