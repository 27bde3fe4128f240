#include "expression/dependence.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// The condition under which x needs its operand k. Of two operands that can each rule out the other, one stays live.
Expression need_for(Expression x, int k, Dependence& dependence) {
  const Expression always = x.graph->constant(1);
  const auto unless = [](Expression condition) { return apply(Opcode::negation, condition); };
  if (x.opcode() == Opcode::select) {
    const Expression condition = x.operand(0);
    return k == 0 || dependence.reads_states(condition) ? always : k == 1 ? condition : unless(condition);
  }
  if (x.opcode() != Opcode::both && x.opcode() != Opcode::either && x.opcode() != Opcode::multiply) return always;

  const auto is_gate = [&](Expression y) { return dependence.reads_time_alone(y) && !dependence.flows(y); };
  const Expression other = x.operand(1 - k);
  if (!is_gate(other) || (k == 0 && is_gate(x.operand(0)))) return always;
  if (x.opcode() == Opcode::multiply) return unless(apply(Opcode::equal, other, x.graph->constant(0)));
  return x.opcode() == Opcode::both ? other : unless(other);
}

}  // namespace

Dependence::Traits Dependence::of(Expression x) {
  while (static_cast<int>(traits_.size()) <= x.id) {
    traits_.push_back(traits_of(graph_[static_cast<int>(traits_.size())]));
  }
  return x.id < 0 ? Traits() : traits_[x.id];
}

Dependence::Traits Dependence::traits_of(const Graph::Vertex& vertex) const {
  constexpr int highest_degree = 1000;
  const auto operand = [&](int k) { return vertex.operands[k] < 0 ? Traits() : traits_[vertex.operands[k]]; };
  const Traits a = operand(0);
  const Traits b = operand(1);
  const Traits c = operand(2);
  const bool reads_time = a.reads_time || b.reads_time || c.reads_time;
  const int time_degree = std::max({a.time_degree, b.time_degree, c.time_degree});
  const int state_degree = std::max({a.state_degree, b.state_degree, c.state_degree});
  const int unless_polynomial = state_degree > 0 ? highest_degree : 0;
  switch (vertex.opcode) {
    case Opcode::time: return {true, 1, 0};
    case Opcode::state: return {false, 0, 1};
    case Opcode::add:
    case Opcode::subtract:
    case Opcode::negate: return {reads_time, time_degree, state_degree};
    case Opcode::multiply:
      return {reads_time, std::min(a.time_degree + b.time_degree, highest_degree),
              std::min(a.state_degree + b.state_degree, highest_degree)};
    case Opcode::divide: return {reads_time, time_degree, b.state_degree > 0 ? highest_degree : a.state_degree};
    case Opcode::abs:
    case Opcode::denoised:
    case Opcode::min:
    case Opcode::max:
    case Opcode::select: return {reads_time, time_degree, unless_polynomial};
    case Opcode::floor: return {reads_time, 0, unless_polynomial};
    default: return {reads_time, is_condition(vertex.opcode) ? 0 : std::min(time_degree, 1), unless_polynomial};
  }
}

std::vector<Expression> causes_of_jumps(const std::vector<Expression>& functions) {
  if (functions.empty()) return {};
  std::vector<Expression> causes;
  for (const int id : functions.front().graph->ancestry(functions)) {
    const Expression x{functions.front().graph, id};
    if (x.opcode() == Opcode::select || x.opcode() == Opcode::floor) causes.push_back(x.operand(0));
  }
  return causes;
}

std::vector<LiveTerm> terms_in_time(const std::vector<Expression>& functions, Dependence& dependence) {
  std::vector<Expression> roots;
  std::copy_if(functions.begin(), functions.end(), std::back_inserter(roots),
               [&](Expression f) { return dependence.reads_time(f); });
  if (roots.empty()) return {};
  Graph& graph = *roots.front().graph;
  const std::vector<int> ids = graph.ancestry(roots);
  std::vector<Expression> is_live(ids.back() + 1, graph.constant(0));
  for (const Expression root : roots) is_live[root.id] = graph.constant(1);

  std::vector<LiveTerm> terms;
  for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
    const Expression x{&graph, *id};
    if (!dependence.reads_time(x)) continue;
    terms.push_back({x, is_live[x.id]});
    for (int k = 0; k < 3; ++k) {
      if (!dependence.reads_time(x.operand(k))) continue;
      Expression& own = is_live[x.operand(k).id];
      const Expression here = apply(Opcode::both, is_live[x.id], need_for(x, k, dependence));
      if (own.id != here.id) own = apply(Opcode::either, own, here);
    }
  }
  std::reverse(terms.begin(), terms.end());
  return terms;
}

}  // namespace hemiola::detail
