#include "expression/derivative.hpp"

#include "expression/functions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hemiola::detail {
namespace {

using Slopes = std::array<Expression, 3>;

Expression bounded(Expression x) { return apply(Opcode::bounded, x); }

/// The second derivative of exprel, from its first. Near 0 it is the sum of x^j / (j! (j + 3)).
Expression exprel_curvature(Expression slope, Expression x) {
  Graph& graph = *x.graph;
  Expression series = graph.constant(0);
  for (int j = 8; j >= 0; --j) series = series * x + graph.constant(1 / (std::tgamma(j + 1) * (j + 3)));
  return select(x * x < graph.constant(0.01), series, (apply(Opcode::exp, x) - graph.constant(2) * slope) / x);
}

Expression erf_slope(Expression x) { return x.graph->constant(2 / std::sqrt(pi)) * apply(Opcode::exp, -(x * x)); }

/// Whether a function has a finite limit at infinity. Its derivative is 0 there, and its argument's slope anything.
bool levels_off(Opcode opcode) {
  constexpr std::array all = {Opcode::exp, Opcode::expm1, Opcode::exprel, Opcode::exprel_slope,
                              Opcode::erf, Opcode::erfc,  Opcode::atan,   Opcode::tanh};
  return std::find(all.begin(), all.end(), opcode) != all.end();
}

/// The derivative of a function f of one argument a.
Expression derivative_of(Expression f, Expression a) {
  const Expression one = f.graph->constant(1);
  switch ((*f.graph)[f.id].opcode) {
    case Opcode::negate: return -one;
    case Opcode::sqrt: return bounded(f.graph->constant(0.5) / f);
    case Opcode::exp: return f;
    case Opcode::log: return bounded(one / a);
    case Opcode::expm1: return apply(Opcode::exp, a);
    case Opcode::log1p: return bounded(one / (one + a));
    case Opcode::exprel: return apply(Opcode::exprel_slope, a);
    case Opcode::exprel_slope: return exprel_curvature(f, a);
    case Opcode::erf: return erf_slope(a);
    case Opcode::erfc: return -erf_slope(a);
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
    case Opcode::subtract: return a.id == b.id ? f.graph->constant(0) : da - db;
    case Opcode::multiply: return da * b + a * db;
    case Opcode::divide: return db.is(0) ? da * (one / b) : bounded((da - f * db) * (one / b));
    case Opcode::power:
      return bounded(b * apply(Opcode::power, a, b - one) * da) + bounded(f * apply(Opcode::log, a) * db);
    case Opcode::min: return select(b < a, db, da);
    case Opcode::max: return select(a < b, db, da);
    case Opcode::select: return select(a, db, dc);
    case Opcode::bounded: return bounded(da);
    case Opcode::denoised: return da;
    default: break;
  }
  const Expression slope = derivative_of(f, a) * da;
  return levels_off(vertex.opcode) && !da.constant() ? bounded(slope) : slope;
}

/// The gradient of f, from those of its operands.
Gradient chained(Expression f, const std::array<const Gradient*, 3>& operands) {
  const Expression zero = f.graph->constant(0);
  Gradient gradient;
  for (const Gradient* operand : operands) gradient.insert(operand->begin(), operand->end());
  for (auto entry = gradient.begin(); entry != gradient.end();) {
    Slopes slopes;
    for (int k = 0; k < 3; ++k) {
      const auto found = operands[k]->find(entry->first);
      slopes[k] = found != operands[k]->end() ? found->second : zero;
    }
    entry->second = chain(f, slopes);
    entry = entry->second.is(0) ? gradient.erase(entry) : std::next(entry);
  }
  return gradient;
}

/// The same for a sum or difference f, in the memory of its operand on one side. Only the other's directions are
/// visited, so a sum of n terms takes n steps and not n^2.
Gradient accumulated(Expression f, int side, Gradient own, const Gradient& other) {
  const Expression zero = f.graph->constant(0);
  for (const auto& [direction, slope] : other) {
    const auto entry = own.try_emplace(direction, zero).first;
    entry->second = chain(f, side == 0 ? Slopes{entry->second, slope, zero} : Slopes{slope, entry->second, zero});
    if (entry->second.is(0)) own.erase(entry);
  }
  return own;
}

/// The gradients that are still to be read, by vertex. Each is dropped at its last use.
class LiveGradients {
 public:
  LiveGradients(const Graph& graph, const std::vector<int>& ids, const std::vector<Expression>& roots)
      : uses_(ids.back() + 2), place_(uses_.size()) {
    for (const int id : ids) {
      for (const int operand : graph[id].operands) ++uses_[operand + 1];
    }
    for (const Expression root : roots) ++uses_[root.id + 1];
  }

  const Gradient& operator[](int id) const { return held_[place_[id + 1]]; }
  bool is_last_use(int id) const { return uses_[id + 1] == 1; }

  void put(int id, Gradient gradient) {
    if (gradient.empty()) return;
    if (free_.empty()) free_.push_back(static_cast<int>(held_.size()));
    place_[id + 1] = free_.back();
    free_.pop_back();
    held_.resize(std::max<std::size_t>(held_.size(), place_[id + 1] + 1));
    held_[place_[id + 1]] = std::move(gradient);
  }

  /// A copy, unless this is the last use. That must still be followed by `release`.
  Gradient take(int id) { return is_last_use(id) ? std::exchange(held_[place_[id + 1]], {}) : (*this)[id]; }

  void release(int id) {
    if (--uses_[id + 1] > 0 || place_[id + 1] == 0) return;
    held_[place_[id + 1]].clear();
    free_.push_back(place_[id + 1]);
  }

 private:
  // These two begin with the operand that is not there, -1.
  std::vector<int> uses_;
  std::vector<int> place_;
  std::vector<Gradient> held_ = {{}};  ///< The first is that of every vertex that has none.
  std::vector<int> free_;
};

Gradient gradient_of(Expression f, LiveGradients& live) {
  const Opcode opcode = (*f.graph)[f.id].opcode;
  const auto [a, b, c] = (*f.graph)[f.id].operands;
  if (opcode == Opcode::add && live.is_last_use(b) && live[b].size() > live[a].size()) {
    return accumulated(f, 1, live.take(b), live[a]);
  }
  if (opcode == Opcode::add || opcode == Opcode::subtract) return accumulated(f, 0, live.take(a), live[b]);
  return chained(f, {&live[a], &live[b], &live[c]});
}

}  // namespace

std::vector<Gradient> gradients(const std::vector<Expression>& functions,
                                const std::function<Gradient(const Graph::Vertex&)>& seed) {
  if (functions.empty()) return {};
  Graph& graph = *functions.front().graph;
  const std::vector<int> ids = graph.ancestry(functions);
  LiveGradients live(graph, ids, functions);
  for (const int id : ids) {
    const Graph::Vertex vertex = graph[id];
    Gradient gradient = vertex.operands[0] < 0 ? seed(vertex) : gradient_of({&graph, id}, live);
    for (const int operand : vertex.operands) live.release(operand);
    live.put(id, std::move(gradient));
  }
  std::vector<Gradient> result;
  for (const Expression function : functions) {
    result.push_back(live.take(function.id));
    live.release(function.id);
  }
  return result;
}

std::vector<Gradient> gradients(const std::vector<Expression>& functions, int states) {
  return gradients(functions, [&](const Graph::Vertex& vertex) -> Gradient {
    const bool is_state = vertex.opcode == Opcode::state && vertex.index < states;
    if (!is_state && vertex.opcode != Opcode::time) return {};
    return {{is_state ? vertex.index : by_time, functions.front().graph->constant(1)}};
  });
}

std::vector<Expression> time_slopes(const std::vector<Expression>& functions) {
  std::vector<Expression> slopes;
  for (const Gradient& gradient : gradients(functions, 0)) {
    slopes.push_back(gradient.empty() ? functions.front().graph->constant(0) : gradient.at(by_time));
  }
  return slopes;
}

std::vector<Expression> directional_derivatives(const std::vector<Expression>& functions) {
  const auto seed = [&](const Graph::Vertex& vertex) -> Gradient {
    Graph& graph = *functions.front().graph;
    if (vertex.opcode == Opcode::state) return {{0, graph.input(Opcode::direction, vertex.index)}};
    if (vertex.opcode == Opcode::time) return {{0, graph.input(Opcode::time_direction)}};
    return {};
  };
  std::vector<Expression> slopes;
  for (const Gradient& gradient : gradients(functions, seed)) {
    slopes.push_back(gradient.empty() ? functions.front().graph->constant(0) : gradient.at(0));
  }
  return slopes;
}

}  // namespace hemiola::detail
