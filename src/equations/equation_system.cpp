#include "equations/equation_system.hpp"

namespace hemiola::detail {

std::vector<Expression> EquationSystem::sum(Parts chosen) const {
  std::vector<Expression> derivatives(states.size(), graph->constant(0));
  for (const auto& [one, terms] : parts) {
    if ((one & chosen) == 0) continue;
    for (const auto& [state, term] : terms) derivatives[state] = derivatives[state] + term;
  }
  return derivatives;
}

Parts EquationSystem::present() const {
  Parts all = is_split ? part::slow | part::fast : part::slow;
  for (const auto& entry : parts) all |= entry.first;
  return all;
}

}  // namespace hemiola::detail
