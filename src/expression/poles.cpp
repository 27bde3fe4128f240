#include "expression/poles.hpp"

#include "expression/derivative.hpp"

#include <limits>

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

Poles poles_of(const std::vector<Expression>& functions, bool sets_fixed_apart, Dependence& dependence) {
  const std::vector<Expression> near = affine_divisors(functions, dependence);
  if (near.empty()) return {};
  Graph& graph = *near.front().graph;
  const Expression zero = graph.constant(0);
  const std::vector<Expression> far = at_far_point(near);
  const std::vector<Expression> offsets =
      with_inputs(near, [&](Expression x) { return x.opcode() == Opcode::state ? zero : x; });
  const std::vector<Gradient> slopes = gradients(near, std::numeric_limits<int>::max());

  Poles poles{{}, {graph.constant(1)}, {}, {}};
  Expression& first = poles.first[0];
  for (std::size_t k = 0; k < near.size(); ++k) {
    const Expression product = near[k] * far[k];
    const Expression root = near[k] / (near[k] - far[k]);
    first = select(apply(Opcode::both, product < zero, root < first), root, first);
    if (sets_fixed_apart && slopes[k].size() == 1 && !dependence.reads_time(near[k])) {
      poles.states.push_back(slopes[k].begin()->first);
      poles.values.push_back(-offsets[k] / slopes[k].begin()->second);
    } else {
      poles.divisors = {poles.divisors.empty() ? product : apply(Opcode::min, poles.divisors[0], product)};
    }
  }
  return poles;
}

}  // namespace hemiola::detail
