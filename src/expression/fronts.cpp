#include "expression/fronts.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

struct Front {
  enum class Kind {
    sign,    ///< It lies where the marker changes its sign,
    value,   ///< where the marker changes at all,
    sigmoid  ///< or within a few units of the marker's 0.
  };

  Kind kind;
  Expression marker;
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
    case Opcode::add:
      return dependence.reads_states(a) ? front_in_sum(b, a, dependence) : front_in_sum(a, b, dependence);
    default: return std::nullopt;
  }
}

/// A sigmoid is smooth on the scale of a step that moves its marker by less than 0.7, or a third of its distance from
/// 0.
Expression roughness_of(const Front& front, Expression far) {
  const auto& [kind, near] = front;
  Graph& graph = *near.graph;
  const Expression zero = graph.constant(0);
  const Expression change = far - near;
  if (kind == Front::Kind::sigmoid) {
    return change * change / (graph.constant(0.5) + graph.constant(0.125) * apply(Opcode::max, near * far, zero));
  }
  return select(kind == Front::Kind::sign ? near * far < zero : zero < change * change, graph.constant(1e3), zero);
}

std::vector<Front> fronts_in(const std::vector<Expression>& functions, Dependence& dependence) {
  Graph& graph = *functions.front().graph;
  std::vector<Front> fronts;
  for (const int id : graph.ancestry(functions)) {
    const Expression x{&graph, id};
    if (!dependence.reads_states(x)) continue;
    if (const std::optional<Front> front = front_at(x, dependence)) fronts.push_back(*front);
  }
  return fronts;
}

std::vector<Expression> markers_of(const std::vector<Front>& fronts) {
  std::vector<Expression> markers;
  for (const Front& front : fronts) markers.push_back(front.marker);
  return markers;
}

std::vector<Expression> roughest(const std::vector<Front>& fronts) {
  if (fronts.empty()) return {};
  const std::vector<Expression> far = at_far_point(markers_of(fronts));
  Expression most = far[0].graph->constant(0);
  for (std::size_t k = 0; k < fronts.size(); ++k) {
    // One in a branch that is not taken may have no value.
    const Expression own = roughness_of(fronts[k], far[k]);
    most = select(most < own, own, most);
  }
  return {most};
}

}  // namespace

Fronts fronts_of(const std::vector<Expression>& slow, const std::vector<Expression>& fast, Dependence& dependence) {
  std::vector<Front> slow_fronts = fronts_in(slow, dependence);
  const std::vector<Front> fast_fronts = fronts_in(fast, dependence);
  if (fast_fronts.empty()) return {roughest(slow_fronts), {}};

  // The time stands in for the states that the slow part does not move.
  const std::vector<Expression> by_slow_states = with_inputs(markers_of(fast_fronts), [&](Expression x) {
    return x.opcode() == Opcode::state && slow[(*x.graph)[x.id].index].is(0) ? x.graph->input(Opcode::time) : x;
  });
  for (std::size_t k = 0; k < fast_fronts.size(); ++k) {
    if (dependence.reads_states(by_slow_states[k])) slow_fronts.push_back(fast_fronts[k]);
  }
  return {roughest(slow_fronts), roughest(fast_fronts)};
}

}  // namespace hemiola::detail
