#include "expression/switches.hpp"

#include "expression/derivative.hpp"
#include "expression/enclosure.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

/// A switch lies where `room` falls below 0.
struct Barrier {
  Expression room;
  Expression is_live;
  Expression size;   ///< Of the numbers whose difference the room is.
  bool may_be_void;  ///< They both flow, and so might be the same function.
};

std::vector<Barrier> barriers_of(const LiveTerm& term, Dependence& dependence) {
  const Expression x = term.value;
  const Expression a = x.operand(0);
  const Expression b = x.operand(1);
  const auto comparison = [&](Expression holds) -> std::vector<Barrier> {
    const Expression less = holds.operand(0);
    const Expression more = holds.operand(1);
    if (less.id == more.id) return {};
    const bool both_flow = dependence.flows(less) && dependence.flows(more);
    return {{select(holds, more - less, less - more), term.is_live, less, both_flow}};
  };
  switch (x.opcode()) {
    case Opcode::less:
    case Opcode::less_equal: return comparison(x);
    case Opcode::abs: return comparison(a < x.graph->constant(0));
    case Opcode::min: return comparison(b < a);
    case Opcode::max: return comparison(a < b);
    case Opcode::floor:
      return {{a - x, term.is_live, a, false}, {(x + x.graph->constant(1)) - a, term.is_live, a, false}};
    default: return {};
  }
}

/// Whether the two sides agree to rounding, here and at the far time.
Expression is_void(const Barrier& barrier, const Range& far_room, const Range& far_size) {
  const auto agree = [](Expression room, Expression size) {
    return apply(Opcode::less_equal, apply(Opcode::abs, room), room.graph->constant(1e-15) * apply(Opcode::abs, size));
  };
  return apply(Opcode::both, agree(barrier.room, barrier.size), agree(far_room.low, far_size.low));
}

}  // namespace

std::vector<Expression> distances_to_switch(const std::vector<LiveTerm>& terms, Dependence& dependence) {
  std::vector<Barrier> barriers;
  std::vector<Expression> rooms;
  for (const LiveTerm& term : terms) {
    if (!dependence.reads_time_alone(term.value)) continue;
    for (const Barrier& barrier : barriers_of(term, dependence)) {
      if (dependence.flows(barrier.room)) rooms.push_back(barriers.emplace_back(barrier).room);
    }
  }
  if (barriers.empty()) return {};

  Graph& graph = *rooms.front().graph;
  const Expression zero = graph.constant(0);
  const Expression far = graph.input(Opcode::time_direction);
  const Expression is_backwards = far < graph.input(Opcode::time);
  std::vector<Expression> speeds;  // At which each room shrinks.
  for (const Gradient& gradient : gradients(rooms, 0)) {
    speeds.push_back(gradient.empty() ? zero : select(is_backwards, gradient.at(by_time), -gradient.at(by_time)));
  }
  std::vector<Expression> sizes;
  for (const Barrier& barrier : barriers) sizes.push_back(barrier.may_be_void ? barrier.size : zero);
  const std::vector<Range> speed = enclosures(speeds, times_ahead(graph), dependence);
  const std::vector<Range> room = enclosures(rooms, times_ahead(graph), dependence);
  const std::vector<Range> far_room = enclosures(rooms, {far, far}, dependence);
  const std::vector<Range> far_size = enclosures(sizes, {far, far}, dependence);

  std::vector<Expression> distances = {graph.constant(HUGE_VAL), graph.constant(HUGE_VAL), zero};
  for (std::size_t k = 0; k < barriers.size(); ++k) {
    Expression is_near = barriers[k].is_live;
    if (!speed[k].is_point()) {
      is_near = apply(Opcode::both, is_near, room[k].low < zero);
      if (barriers[k].may_be_void) {
        is_near = apply(Opcode::both, is_near, apply(Opcode::negation, is_void(barriers[k], far_room[k], far_size[k])));
      }
    }
    for (const int surely : {0, 1}) {
      const Expression closing = surely == 0 ? speed[k].high : speed[k].low;
      const Expression distance = rooms[k] / closing;
      const Expression is_nearest =
          apply(Opcode::both, is_near, apply(Opcode::both, zero < closing, distance < distances[surely]));
      distances[surely] = select(is_nearest, distance, distances[surely]);
      if (surely == 0) distances[2] = select(is_nearest, barriers[k].size / closing, distances[2]);
    }
  }
  return distances;
}

}  // namespace hemiola::detail
