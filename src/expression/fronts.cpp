#include "expression/fronts.hpp"

#include <hemiola/detail/plan/foresight.hpp>

#include "expression/derivative.hpp"
#include "expression/enclosure.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

struct Front {
  enum class Kind {
    sign,     ///< It lies where the marker changes its sign,
    bend,     ///< likewise, but is a kink that is only ever squared, so that the slope is continuous,
    value,    ///< where the marker changes at all,
    sigmoid,  ///< or within a few units of the marker's 0.
    window    ///< It lies between the changes of two conditions, the marker and its partner.
  };

  Kind kind;
  Expression marker;
  Expression partner{};
};

/// A sum turns from its fixed term to a steep one where the two are equal, as in a logistic or a Hill function.
std::optional<Front> front_in_sum(Expression fixed, Expression steep, Dependence& dependence) {
  constexpr double highest_gentle_power = 6;
  if (dependence.reads_states(fixed) || dependence.reads_time(fixed)) return std::nullopt;
  if (fixed.constant().value_or(1) <= 0) return std::nullopt;
  const auto from_level = [&](Expression logarithm) {
    return Front{Front::Kind::sigmoid, logarithm - apply(Opcode::log, fixed)};
  };
  if (steep.opcode() == Opcode::exp) return from_level(steep.operand(0));
  if (steep.opcode() != Opcode::power) return std::nullopt;
  const std::optional<double> exponent = steep.operand(1).constant();
  if (exponent && std::abs(*exponent) <= highest_gentle_power) return std::nullopt;
  return from_level(steep.operand(1) * apply(Opcode::log, steep.operand(0)));
}

/// Of two conditions on states, or of an `if` and another in one of its branches.
std::optional<Front> window_of(Expression outer, Expression inner, Dependence& dependence) {
  const auto condition_of = [](Expression x) { return x.opcode() == Opcode::select ? x.operand(0) : x; };
  const Expression p = condition_of(outer);
  const Expression q = condition_of(inner);
  const auto is_on_states = [&](Expression x) { return is_condition(x.opcode()) && dependence.reads_states(x); };
  if (p.id == q.id || !is_on_states(p) || !is_on_states(q)) return std::nullopt;
  return Front{Front::Kind::window, p, q};
}

std::optional<Front> front_at(Expression x, Dependence& dependence) {
  const Expression a = x.operand(0);
  const Expression b = x.operand(1);
  switch (x.opcode()) {
    case Opcode::less:
    case Opcode::less_equal:
    case Opcode::min:
    case Opcode::max: return Front{Front::Kind::sign, a.is(0) ? b : a - b};
    case Opcode::abs: return Front{Front::Kind::sign, a};
    case Opcode::floor: return Front{Front::Kind::value, x};
    case Opcode::tanh:
    case Opcode::atan:
    case Opcode::erf:
    case Opcode::erfc: return Front{Front::Kind::sigmoid, a};
    case Opcode::both:
    case Opcode::either:
    case Opcode::multiply: return window_of(a, b, dependence);
    case Opcode::select: return window_of(a, b.opcode() == Opcode::select ? b : x.operand(2), dependence);
    case Opcode::add:
      return dependence.reads_states(a) ? front_in_sum(b, a, dependence) : front_in_sum(a, b, dependence);
    default: return std::nullopt;
  }
}

/// By vertex, whether these functions read it other than through its square. `ids` is their ancestry.
std::vector<bool> used_unsquared(const std::vector<Expression>& functions, const std::vector<int>& ids) {
  const Graph& graph = *functions.front().graph;
  std::vector<bool> is_used(graph.size());
  for (const Expression function : functions) is_used[function.id] = true;
  for (const int id : ids) {
    const auto& operands = graph[id].operands;
    if (graph[id].opcode == Opcode::multiply && operands[0] == operands[1]) continue;
    for (const int operand : operands) {
      if (operand >= 0) is_used[operand] = true;
    }
  }
  return is_used;
}

std::vector<Front> fronts_in(const std::vector<Expression>& functions, Dependence& dependence) {
  Graph& graph = *functions.front().graph;
  const std::vector<int> ids = graph.ancestry(functions);
  const std::vector<bool> is_unsquared = used_unsquared(functions, ids);
  std::vector<Front> fronts;
  for (const int id : ids) {
    const Expression x{&graph, id};
    if (!dependence.reads_states(x)) continue;
    std::optional<Front> front = front_at(x, dependence);
    if (!front) continue;
    const bool is_clamp =
        (x.opcode() == Opcode::max || x.opcode() == Opcode::min) && (x.operand(0).is(0) || x.operand(1).is(0));
    if (is_clamp && !is_unsquared[id]) front->kind = Front::Kind::bend;
    fronts.push_back(*front);
  }
  return fronts;
}

std::vector<Expression> markers_of(const std::vector<Front>& fronts) {
  std::vector<Expression> markers;
  for (const Front& front : fronts) markers.push_back(front.marker);
  return markers;
}

/// Whether the time alone takes each marker through 0 and back, both with the near states and with the far ones. A
/// state that follows the time closely, as behind a diode, does that with only one of them.
std::vector<Expression> are_swung_by_time(const std::vector<Expression>& near, Dependence& dependence) {
  if (near.empty()) return {};
  Graph& graph = *near.front().graph;
  const Expression zero = graph.constant(0);
  const auto renamed = [&](const std::vector<Expression>& functions, Opcode from, Opcode to) {
    return with_inputs(functions,
                       [&](Expression x) { return x.opcode() == from ? graph.input(to, graph[x.id].index) : x; });
  };
  const std::vector<Expression> frozen = renamed(near, Opcode::state, Opcode::direction);
  const std::vector<Range> bounds = enclosures(frozen, times_ahead(graph), dependence);
  const std::vector<Range> slope = enclosures(time_slopes(frozen), times_ahead(graph), dependence);

  std::vector<Expression> by_far_states;
  for (std::size_t k = 0; k < near.size(); ++k) {
    const Range range = narrowed(bounds[k], frozen[k], slope[k]);
    by_far_states.push_back(zero < select(near[k] < zero, range.high, -range.low));
  }
  std::vector<Expression> swings = renamed(by_far_states, Opcode::direction, Opcode::state);
  const std::vector<Expression> far = at_far_point(near);
  for (std::size_t k = 0; k < near.size(); ++k) {
    swings[k] = apply(Opcode::both, zero < near[k] * far[k], apply(Opcode::both, swings[k], by_far_states[k]));
  }
  return swings;
}

/// A FrontView. The steps must see each return of the first `own` fronts. Inner steps see those of the others.
std::vector<Expression> view_of(const std::vector<Front>& fronts, std::size_t own, Dependence& dependence) {
  if (fronts.empty()) return {};
  Graph& graph = *fronts.front().marker.graph;
  const Expression zero = graph.constant(0);
  std::vector<Expression> view(FrontView::size, zero);
  const auto note = [&](int place, Expression holds) { view[place] = apply(Opcode::either, view[place], holds); };
  const auto differ = [](Expression a, Expression b) {
    return apply(Opcode::both, apply(Opcode::either, a, b), apply(Opcode::negation, apply(Opcode::both, a, b)));
  };

  std::vector<Expression> near = markers_of(fronts);
  for (const Front& front : fronts) near.push_back(front.kind == Front::Kind::window ? front.partner : zero);
  const std::vector<Expression> far = at_far_point(near);
  std::vector<Expression> forced;
  for (std::size_t k = 0, partner = fronts.size(); k < fronts.size(); ++k, ++partner) {
    switch (fronts[k].kind) {
      case Front::Kind::sign: note(FrontView::flips, near[k] * far[k] < zero); [[fallthrough]];
      case Front::Kind::bend:
        if (k < own && dependence.time_degree(near[k]) > 0) forced.push_back(near[k]);
        break;
      case Front::Kind::value: note(FrontView::flips, zero < apply(Opcode::abs, far[k] - near[k])); break;
      case Front::Kind::window:
        if (k >= own) break;
        note(FrontView::returns, apply(Opcode::both, differ(near[k], far[k]), differ(near[partner], far[partner])));
        break;
      case Front::Kind::sigmoid: {
        const Expression change = far[k] - near[k];
        const Expression room =
            graph.constant(0.5) + graph.constant(0.125) * apply(Opcode::max, near[k] * far[k], zero);
        // One in a branch that is not taken may have no value.
        Expression& most = view[FrontView::roughness];
        most = select(most < change * change / room, change * change / room, most);
      }
    }
  }
  for (const Expression swings : are_swung_by_time(forced, dependence)) note(FrontView::returns, swings);
  if (std::all_of(view.begin(), view.end(), [](Expression x) { return x.is(0); })) return {};
  for (const int place : {FrontView::flips, FrontView::returns})
    view[place] = select(view[place], graph.constant(1), zero);
  return view;
}

}  // namespace

Fronts fronts_of(const std::vector<Expression>& slow, const std::vector<Expression>& fast, Dependence& dependence) {
  std::vector<Front> slow_fronts = fronts_in(slow, dependence);
  const std::vector<Front> fast_fronts = fronts_in(fast, dependence);
  const std::size_t own = slow_fronts.size();
  if (fast_fronts.empty()) return {view_of(slow_fronts, own, dependence), {}};

  // The time stands in for the states that the slow part does not move.
  const std::vector<Expression> by_slow_states = with_inputs(markers_of(fast_fronts), [&](Expression x) {
    return x.opcode() == Opcode::state && slow[(*x.graph)[x.id].index].is(0) ? x.graph->input(Opcode::time) : x;
  });
  for (std::size_t k = 0; k < fast_fronts.size(); ++k) {
    if (dependence.reads_states(by_slow_states[k])) slow_fronts.push_back(fast_fronts[k]);
  }
  return {view_of(slow_fronts, own, dependence), view_of(fast_fronts, fast_fronts.size(), dependence)};
}

bool is_mass_action(const std::vector<Expression>& slopes) {
  constexpr int highest_degree = 3;
  Graph& graph = *slopes.front().graph;
  Dependence dependence(graph);
  const std::vector<int> ids = graph.ancestry(slopes);
  return std::all_of(ids.begin(), ids.end(), [&](int id) {
    const Expression x{&graph, id};
    if (std::max(dependence.state_degree(x), dependence.time_degree(x)) > highest_degree) return false;
    switch (x.opcode()) {
      case Opcode::time:
      case Opcode::add:
      case Opcode::subtract:
      case Opcode::negate:
      case Opcode::multiply:
      case Opcode::sin:
      case Opcode::cos:
      case Opcode::abs:
      case Opcode::min:
      case Opcode::max:
      case Opcode::select: return true;
      case Opcode::divide: return dependence.time_degree(x.operand(1)) == 0;
      default: return dependence.time_degree(x) == 0;
    }
  });
}

}  // namespace hemiola::detail
