#include "expression/jumps.hpp"

#include <algorithm>
#include <unordered_map>

namespace hemiola::detail {
namespace {

/// What a switch does to a vertex.
struct Jump {
  Expression after;    ///< Its value at the far time.
  Expression happens;  ///< Whether a switch that it reads has changed.
  Gradient delay;      ///< How fast the time of that moves.
  Gradient gain = {};
};

Expression along(const Gradient& gradient, int direction, Graph& graph) {
  const auto found = gradient.find(direction);
  return found == gradient.end() ? graph.constant(0) : found->second;
}

/// `combine(a, b)` along each direction that either has.
template <class Combine>
Gradient combined(const Gradient& a, const Gradient& b, Graph& graph, const Combine& combine) {
  Gradient both = a;
  both.insert(b.begin(), b.end());
  for (auto& [j, slope] : both) slope = combine(along(a, j, graph), along(b, j, graph));
  return both;
}

Gradient chosen(Expression condition, const Gradient& yes, const Gradient& no) {
  return combined(yes, no, *condition.graph, [&](Expression a, Expression b) { return select(condition, a, b); });
}

Expression either(Expression a, Expression b) { return apply(Opcode::either, a, b); }
Expression differ(Expression a, Expression b) {
  const auto only = [](Expression x, Expression y) { return apply(Opcode::both, x, apply(Opcode::negation, y)); };
  return is_condition(a.opcode()) ? either(only(a, b), only(b, a))
                                  : apply(Opcode::negation, apply(Opcode::equal, a, b));
}

/// From the jumps of its operands. Those in a sum may fall together and still move each in its own way.
Jump passed_on(Expression x, Expression after, const Jump& a, const Jump& b, const Jump& c) {
  Graph& graph = *x.graph;
  Jump jump{after, either(a.happens, b.happens), {}};
  if (x.opcode() == Opcode::add || x.opcode() == Opcode::subtract) {
    jump.gain = combined(a.gain, b.gain, graph, [&](Expression p, Expression q) { return apply(x.opcode(), p, q); });
    for (const auto& [j, gain] : jump.gain) jump.delay[j] = apply(Opcode::bounded, gain / (x - jump.after));
  } else if (x.opcode() == Opcode::select) {
    const Expression holds = x.operand(0);
    const Expression in_branch =
        either(apply(Opcode::both, holds, b.happens), apply(Opcode::both, apply(Opcode::negation, holds), c.happens));
    jump.happens = either(a.happens, in_branch);
    jump.delay = chosen(a.happens, a.delay, chosen(holds, b.delay, c.delay));
  } else {
    jump.delay = chosen(a.happens, a.delay, b.delay);
  }
  return jump;
}

/// A comparison or a floor switches where its own argument passes a bound, unless that has jumped past it.
Jump of_switch(const Jump& inherited, Expression x, Gradient slopes) {
  const Expression speed = along(slopes, by_time, *x.graph);
  slopes.erase(by_time);
  for (auto& entry : slopes) entry.second = apply(Opcode::bounded, -entry.second / speed);
  return {inherited.after, differ(x, inherited.after), chosen(inherited.happens, inherited.delay, slopes)};
}

}  // namespace

std::vector<Gradient> gains_from_jumps(const std::vector<Expression>& functions,
                                       const std::function<Gradient(int)>& seed, Dependence& dependence) {
  Graph& graph = *functions.front().graph;
  const std::vector<int> ids = graph.ancestry(functions);
  std::vector<Expression> switches;
  std::vector<Expression> arguments;
  for (const int id : ids) {
    const Expression x{&graph, id};
    const bool compares = x.opcode() == Opcode::less || x.opcode() == Opcode::less_equal;
    if (!(compares || x.opcode() == Opcode::floor) || !dependence.reads_time_alone(x)) continue;
    switches.push_back(x);
    arguments.push_back(compares ? x.operand(1) - x.operand(0) : x.operand(0));
  }
  std::vector<Expression> vertices;
  for (const int id : ids) vertices.push_back({&graph, id});
  const std::vector<Expression> far = at_far_point(vertices);
  const std::vector<Gradient> slopes = gradients(arguments, [&](const Graph::Vertex& vertex) -> Gradient {
    if (vertex.opcode == Opcode::time) return {{by_time, graph.constant(1)}};
    return vertex.opcode == Opcode::parameter ? seed(vertex.index) : Gradient();
  });

  std::unordered_map<int, Jump> jumps;
  const auto jump_of = [&](Expression x) {
    return jumps.count(x.id) > 0 ? jumps[x.id] : Jump{x, graph.constant(0), {}};
  };
  std::size_t next = 0;
  for (std::size_t place = 0; place < ids.size(); ++place) {
    const int id = ids[place];
    const Expression x{&graph, id};
    const bool is_switch = next < switches.size() && switches[next].id == id;
    const std::array<int, 3> operands = graph[id].operands;
    if (!is_switch && std::none_of(operands.begin(), operands.end(), [&](int k) { return jumps.count(k) > 0; }))
      continue;
    Jump jump = passed_on(x, far[place], jump_of(x.operand(0)), jump_of(x.operand(1)), jump_of(x.operand(2)));
    if (is_switch) {
      jump = of_switch(jump, x, slopes[next]);
      ++next;
    }
    if (jump.gain.empty() && !is_condition(x.opcode())) {
      for (const auto& [j, delay] : jump.delay) {
        jump.gain[j] = select(jump.happens, (x - jump.after) * delay, graph.constant(0));
      }
    }
    jumps[id] = std::move(jump);
  }

  std::vector<Gradient> gains;
  for (const Expression f : functions) gains.push_back(jump_of(f).gain);
  return gains;
}

}  // namespace hemiola::detail
