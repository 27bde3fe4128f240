#include "model/equations/failure_advice.hpp"

#include "expression/dependence.hpp"
#include "expression/domains.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace hemiola::detail {
namespace {

constexpr std::size_t most_listed = 4;

/// What each part adds to a state's derivative.
std::vector<Expression> terms_of(const EquationSystem& system, int state) {
  std::vector<Expression> terms;
  for (const auto& entry : system.parts) {
    if (entry.second.count(state) > 0) terms.push_back(entry.second.at(state));
  }
  return terms;
}

std::string listed(std::vector<std::string> items, const char* separator) {
  if (items.size() > most_listed) {
    items.resize(most_listed);
    items.emplace_back("others");
  }
  return fmt::format("{}", fmt::join(items, separator));
}

std::string described(const EquationSystem& system, Expression operation) {
  const Expression argument = operation.operand(0);
  std::vector<std::string> inputs;
  for (const int id : system.graph->ancestry({argument})) {
    const Graph::Vertex& vertex = (*system.graph)[id];
    if (vertex.opcode == Opcode::state) inputs.push_back(system.states[vertex.index]);
    if (vertex.opcode == Opcode::parameter) inputs.push_back(system.parameters[vertex.index]);
    if (vertex.opcode == Opcode::time) inputs.emplace_back("t");
  }
  const Opcode opcode = operation.opcode();
  const char* kind = opcode == Opcode::sqrt ? "the square root" : opcode == Opcode::log ? "the logarithm" : "a power";
  if (inputs.empty()) return kind + std::string(" of a negative number");
  return fmt::format("{} of {}{}", kind, argument.operand(0).id < 0 ? "" : "a term in ", listed(inputs, " and "));
}

}  // namespace

std::string advice_on_domains(const EquationSystem& system, int state) {
  std::vector<Expression> operations = partial_operations(terms_of(system, state));
  const std::string subject = operations.empty() ? "the model" : "the equation of " + system.states[state];
  if (operations.empty()) operations = partial_operations(system.functions());
  if (operations.empty()) return {};

  operations.resize(std::min(operations.size(), most_listed + 1));
  std::vector<std::string> descriptions;
  for (const Expression operation : operations) descriptions.push_back(described(system, operation));
  return fmt::format(
      "{} takes {}: a negative base or argument gives NaN; if x should count as 0 there, write max(x, 0)", subject,
      listed(descriptions, ", "));
}

std::string advice_on_sliding(const EquationSystem& system, int state) {
  Dependence dependence(*system.graph);
  for (const Expression cause : causes_of_jumps(terms_of(system, state))) {
    if (!dependence.reads_states(cause)) continue;
    return fmt::format(
        "the equation of {} switches with the states: where both sides push towards that switch, the solution slides "
        "along it and the steps chatter; smooth it, as tanh(x/1e-6) does sign(x), and use an implicit method, or stop "
        "there with an event",
        system.states[state]);
  }
  return {};
}

}  // namespace hemiola::detail
