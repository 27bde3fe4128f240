#include "expression/breaks.hpp"

#include "expression/derivative.hpp"

namespace hemiola::detail {
namespace {

/// Which inputs each vertex depends on. It keeps up with a growing graph.
class Dependence {
 public:
  enum Input : unsigned { time = 1U, state = 2U };

  explicit Dependence(const Graph& graph) : graph_(graph) {}

  unsigned of(int id) {
    while (static_cast<int>(inputs_.size()) <= id) {
      const Graph::Vertex& vertex = graph_[static_cast<int>(inputs_.size())];
      unsigned inputs = vertex.opcode == Opcode::time ? time : vertex.opcode == Opcode::state ? state : 0U;
      for (const int operand : vertex.operands) inputs |= operand < 0 ? 0U : inputs_[operand];
      inputs_.push_back(inputs);
    }
    return inputs_[id];
  }

 private:
  const Graph& graph_;
  std::vector<unsigned> inputs_;
};

bool switches(Opcode opcode) {
  return opcode == Opcode::less || opcode == Opcode::less_equal || opcode == Opcode::min || opcode == Opcode::max ||
         opcode == Opcode::abs;
}

}  // namespace

std::vector<Expression> break_times(const std::vector<Expression>& functions) {
  Graph& graph = *functions.at(0).graph;
  Dependence dependence(graph);
  std::vector<Expression> gaps;
  for (const int id : graph.ancestry(functions)) {
    const auto [a, b, c] = graph[id].operands;
    if (!switches(graph[id].opcode) || dependence.of(id) != Dependence::time) continue;
    gaps.push_back(b < 0 ? Expression{&graph, a} : Expression{&graph, a} - Expression{&graph, b});
  }

  std::vector<Expression> times;
  const std::vector<Gradient> slopes = gradients(gaps);
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const auto slope = slopes[i].find(by_time);
    if (slope != slopes[i].end() && dependence.of(slope->second.id) == 0) times.push_back(-gaps[i] / slope->second);
  }
  return times;
}

}  // namespace hemiola::detail
