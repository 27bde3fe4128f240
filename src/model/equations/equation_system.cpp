#include "model/equations/equation_system.hpp"

namespace hemiola::detail {

EquationSystem EquationSystem::copy() const {
  EquationSystem same{std::make_unique<Graph>(*graph),
                      states,
                      parameters,
                      parts,
                      is_split,
                      events,
                      names,
                      initial_values,
                      parameter_values,
                      directions};
  const auto adopt = [&](std::map<int, Expression>& map) {
    for (auto& entry : map) entry.second.graph = same.graph.get();
  };
  for (auto& entry : same.parts) adopt(entry.second);
  for (Direction& direction : same.directions) adopt(direction.seeds);
  for (auto* list : {&same.events, &same.initial_values, &same.parameter_values}) {
    for (Expression& expression : *list) expression.graph = same.graph.get();
  }
  return same;
}

std::vector<Expression> EquationSystem::sum(Parts chosen) const {
  std::vector<Expression> derivatives(states.size(), graph->constant(0));
  for (const auto& [one, terms] : parts) {
    if ((one & chosen) == 0) continue;
    for (const auto& [state, term] : terms) derivatives[state] = derivatives[state] + term;
  }
  return derivatives;
}

std::vector<Expression> EquationSystem::functions() const {
  std::vector<Expression> all = events;
  for (const auto& entry : parts) {
    for (const auto& term : entry.second) all.push_back(term.second);
  }
  return all;
}

double EquationSystem::cost(const std::vector<Expression>& functions) const {
  double additions = 0;
  for (const int id : graph->ancestry(functions)) {
    const Opcode opcode = (*graph)[id].opcode;
    const bool is_function = opcode >= Opcode::power && opcode <= Opcode::tanh;
    additions += opcode == Opcode::divide || opcode == Opcode::sqrt ? 4 : is_function ? 12 : 1;
  }
  return additions;
}

Parts EquationSystem::present() const {
  Parts all = is_split ? part::slow | part::fast : part::slow;
  for (const auto& entry : parts) all |= entry.first;
  return all;
}

}  // namespace hemiola::detail
