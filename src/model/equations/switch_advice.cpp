#include "model/equations/switch_advice.hpp"

#include "expression/dependence.hpp"

#include <fmt/format.h>

namespace hemiola::detail {

std::string advice_on_sliding(const EquationSystem& system, int state) {
  std::vector<Expression> terms;
  for (const auto& entry : system.parts) {
    if (entry.second.count(state) > 0) terms.push_back(entry.second.at(state));
  }
  Dependence dependence(*system.graph);
  for (const Expression cause : causes_of_jumps(terms)) {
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
