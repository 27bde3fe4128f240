#include "expression/poles.hpp"

namespace hemiola::detail {
namespace {

std::vector<Expression> affine_divisors(const std::vector<Expression>& functions, Dependence& dependence) {
  Graph& graph = *functions.front().graph;
  const std::vector<int> ids = graph.ancestry(functions);
  std::vector<bool> divides(graph.size());
  std::vector<Expression> divisors;
  for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
    const Expression x{&graph, *id};
    if (x.opcode() == Opcode::divide) divides[x.operand(1).id] = true;
    if (!divides[x.id]) continue;
    if (x.opcode() == Opcode::multiply || x.opcode() == Opcode::divide || x.opcode() == Opcode::negate) {
      divides[x.operand(0).id] = true;
      if (x.opcode() == Opcode::multiply) divides[x.operand(1).id] = true;
    } else if (dependence.is_affine_in_states(x)) {
      divisors.push_back(x);
    }
  }
  return divisors;
}

}  // namespace

Poles poles_of(const std::vector<Expression>& functions, Dependence& dependence) {
  const std::vector<Expression> near = affine_divisors(functions, dependence);
  if (near.empty()) return {};
  Graph& graph = *near.front().graph;
  const std::vector<Expression> far = at_far_point(near);
  Expression least;
  Expression first = graph.constant(1);
  for (std::size_t k = 0; k < near.size(); ++k) {
    const Expression product = near[k] * far[k];
    const Expression root = near[k] / (near[k] - far[k]);
    least = k == 0 ? product : apply(Opcode::min, least, product);
    first = select(apply(Opcode::both, product < graph.constant(0), root < first), root, first);
  }
  return {{least}, {first}};
}

}  // namespace hemiola::detail
