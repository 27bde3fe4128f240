#include "models/expression/derivative.hpp"

#include <set>

namespace hemiola::detail {
namespace {

using Slopes = std::array<Expression, 3>;

Expression bounded(Expression x) { return apply(Opcode::bounded, x); }

/// The derivative of a function f of one argument a.
Expression derivative_of(Expression f, Expression a) {
  const Expression one = f.graph->constant(1);
  switch ((*f.graph)[f.id].opcode) {
    case Opcode::negate: return -one;
    case Opcode::sqrt: return bounded(f.graph->constant(0.5) / f);
    case Opcode::exp: return f;
    case Opcode::log: return bounded(one / a);
    case Opcode::sin: return apply(Opcode::cos, a);
    case Opcode::cos: return -apply(Opcode::sin, a);
    case Opcode::tan: return one + f * f;
    case Opcode::asin: return bounded(one / apply(Opcode::sqrt, one - a * a));
    case Opcode::acos: return -bounded(one / apply(Opcode::sqrt, one - a * a));
    case Opcode::atan: return one / (one + a * a);
    case Opcode::sinh: return apply(Opcode::cosh, a);
    case Opcode::cosh: return apply(Opcode::sinh, a);
    case Opcode::tanh: return one - f * f;
    case Opcode::abs: return select(a < f.graph->constant(0), -one, one);
    default: return f.graph->constant(0);  // Conditions and floor.
  }
}

/// The slope of f, from the slopes of its operands.
Expression chain(Expression f, const Slopes& slopes) {
  const Graph::Vertex vertex = (*f.graph)[f.id];
  const Expression a{f.graph, vertex.operands[0]};
  const Expression b{f.graph, vertex.operands[1]};
  const Expression one = f.graph->constant(1);
  const auto [da, db, dc] = slopes;
  switch (vertex.opcode) {
    case Opcode::add: return da + db;
    case Opcode::subtract: return da - db;
    case Opcode::multiply: return da * b + a * db;
    case Opcode::divide: return db.is(0) ? da * (one / b) : bounded((da - f * db) * (one / b));
    case Opcode::power:
      return bounded(b * apply(Opcode::power, a, b - one) * da) + bounded(f * apply(Opcode::log, a) * db);
    case Opcode::min: return select(b < a, db, da);
    case Opcode::max: return select(a < b, db, da);
    case Opcode::select: return select(a, db, dc);
    case Opcode::bounded: return bounded(da);
    default: return derivative_of(f, a) * da;
  }
}

/// Forward-mode differentiation in many directions at once. `seed` gives the gradient of an input.
template <class Seed>
std::vector<Gradient> propagate(const std::vector<Expression>& functions, const Seed& seed) {
  if (functions.empty()) return {};
  Graph& graph = *functions.front().graph;
  std::map<int, Gradient> known = {{-1, {}}};
  for (const int id : graph.ancestry(functions)) {
    const Graph::Vertex vertex = graph[id];
    Gradient& gradient = known[id] = seed(graph, vertex);
    std::set<int> directions;
    for (const int operand : vertex.operands) {
      for (const auto& entry : known[operand]) directions.insert(entry.first);
    }
    for (const int direction : directions) {
      Slopes slopes;
      for (int k = 0; k < 3; ++k) {
        const Gradient& of_operand = known[vertex.operands[k]];
        slopes[k] = of_operand.count(direction) > 0 ? of_operand.at(direction) : graph.constant(0);
      }
      const Expression slope = chain({&graph, id}, slopes);
      if (!slope.is(0)) gradient[direction] = slope;
    }
  }
  std::vector<Gradient> result;
  for (const Expression function : functions) result.push_back(known[function.id]);
  return result;
}

}  // namespace

std::vector<Gradient> gradients(const std::vector<Expression>& functions) {
  return propagate(functions, [](Graph& graph, const Graph::Vertex& vertex) -> Gradient {
    if (vertex.opcode == Opcode::state) return {{vertex.index, graph.constant(1)}};
    if (vertex.opcode == Opcode::time) return {{by_time, graph.constant(1)}};
    return {};
  });
}

std::vector<Expression> tangents(const std::vector<Expression>& functions,
                                 const std::function<Expression(Graph&, const Graph::Vertex&)>& seed) {
  const auto as_gradient = [&seed](Graph& graph, const Graph::Vertex& vertex) {
    const Expression slope = seed(graph, vertex);
    return slope.is(0) ? Gradient() : Gradient{{0, slope}};
  };
  std::vector<Expression> slopes;
  for (const Gradient& gradient : propagate(functions, as_gradient)) {
    slopes.push_back(gradient.empty() ? functions.front().graph->constant(0) : gradient.at(0));
  }
  return slopes;
}

std::vector<Expression> directional_derivatives(const std::vector<Expression>& functions) {
  return tangents(functions, [](Graph& graph, const Graph::Vertex& vertex) {
    if (vertex.opcode == Opcode::state) return graph.input(Opcode::direction, vertex.index);
    return vertex.opcode == Opcode::time ? graph.input(Opcode::time_direction) : graph.constant(0);
  });
}

}  // namespace hemiola::detail
