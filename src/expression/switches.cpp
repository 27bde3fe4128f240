#include "expression/switches.hpp"

#include "expression/derivative.hpp"
#include "expression/enclosure.hpp"
#include "expression/functions.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

/// A switch lies where `room` falls below 0.
struct Barrier {
  Expression room;
  Expression is_live;
  Expression size;  ///< Of the numbers whose difference the room is.
};

std::vector<Barrier> barriers_of(const LiveTerm& term, Dependence& dependence) {
  const Expression x = term.value;
  const Expression a = x.operand(0);
  const Expression b = x.operand(1);
  const auto comparison = [&](Expression holds) -> std::vector<Barrier> {
    const Expression less = holds.operand(0);
    const Expression more = holds.operand(1);
    if (less.id == more.id) return {};
    return {{select(holds, more - less, less - more), term.is_live, less}};
  };
  const auto whole_numbers = [&](Expression y) -> std::vector<Barrier> {
    const Expression whole = apply(Opcode::floor, y);
    return {{y - whole, term.is_live, y}, {(whole + y.graph->constant(1)) - y, term.is_live, y}};
  };
  switch (x.opcode()) {
    case Opcode::less:
    case Opcode::less_equal: return comparison(x);
    case Opcode::abs: return comparison(a < x.graph->constant(0));
    case Opcode::min: return comparison(b < a);
    case Opcode::max: return comparison(a < b);
    case Opcode::floor: return whole_numbers(a);
    // These two jump from one infinity to the other.
    case Opcode::tan: return whole_numbers(a * x.graph->constant(1 / pi) + x.graph->constant(0.5));
    case Opcode::divide: return dependence.flows(b) ? comparison(b < x.graph->constant(0)) : std::vector<Barrier>();
    default: return {};
  }
}

/// Whether each room is 0 to rounding at three times, as between two spellings of one function. No bounds could show
/// that, since they take the two for independent.
std::vector<Expression> are_void(const std::vector<Expression>& rooms, const std::vector<Expression>& sizes,
                                 Dependence& dependence) {
  Graph& graph = *rooms.front().graph;
  const Expression near = graph.input(Opcode::time);
  const Expression far = graph.input(Opcode::time_direction);
  std::vector<Expression> result(rooms.size(), graph.constant(1));
  for (const Expression t : {near, near + graph.constant(0.381966) * (far - near), far}) {
    const std::vector<Range> room = enclosures(rooms, {t, t}, dependence);
    const std::vector<Range> size = enclosures(sizes, {t, t}, dependence);
    for (std::size_t k = 0; k < rooms.size(); ++k) {
      const Expression rounding = graph.constant(1e-15) * apply(Opcode::abs, size[k].low);
      result[k] = apply(Opcode::both, result[k], apply(Opcode::less_equal, apply(Opcode::abs, room[k].low), rounding));
    }
  }
  return result;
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
  for (const Expression slope : time_slopes(rooms))
    speeds.push_back(slope.is(0) ? zero : select(is_backwards, slope, -slope));
  std::vector<Expression> sizes;
  for (const Barrier& barrier : barriers) sizes.push_back(barrier.size);
  const std::vector<Range> speed = enclosures(speeds, times_ahead(graph), dependence);
  const std::vector<Range> room = enclosures(rooms, times_ahead(graph), dependence);
  const std::vector<Expression> is_void = are_void(rooms, sizes, dependence);

  std::vector<Expression> distances = {graph.constant(HUGE_VAL), graph.constant(HUGE_VAL), zero};
  for (std::size_t k = 0; k < barriers.size(); ++k) {
    Expression is_near = barriers[k].is_live;
    if (!speed[k].is_point()) {
      const Expression may_close = apply(Opcode::both, room[k].low < zero, apply(Opcode::negation, is_void[k]));
      is_near = apply(Opcode::both, is_near, may_close);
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
