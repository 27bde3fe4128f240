#include "expression/graph.hpp"

#include "expression/compute.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <queue>
#include <stdexcept>
#include <unordered_map>

namespace hemiola::detail {
namespace {

/// The same for two vertices just if they are the same operation on the same operands, in an order that may not matter.
std::array<std::uint64_t, 3> key_of(const Graph::Vertex& vertex) {
  auto [a, b, c] = vertex.operands;
  if ((vertex.opcode == Opcode::add || vertex.opcode == Opcode::multiply) && a > b) std::swap(a, b);
  const auto pair = [](int high, int low) {
    return std::uint64_t{static_cast<std::uint32_t>(high)} << 32U | static_cast<std::uint32_t>(low);
  };
  std::uint64_t bits = 0;
  std::memcpy(&bits, &vertex.value, sizeof bits);
  return {pair(a, b), pair(static_cast<int>(vertex.opcode), a < 0 ? vertex.index : c), bits};
}

std::vector<int> ancestry_by_sweep(const Graph& graph, const std::vector<Expression>& roots) {
  std::vector<bool> needed(graph.size());
  for (const Expression root : roots) needed[root.id] = true;
  std::vector<int> ids;
  for (int id = graph.size() - 1; id >= 0; --id) {
    if (!needed[id]) continue;
    ids.push_back(id);
    for (const int operand : graph[id].operands) {
      if (operand >= 0) needed[operand] = true;
    }
  }
  return ids;
}

std::vector<int> ancestry_by_search(const Graph& graph, const std::vector<Expression>& roots) {
  std::priority_queue<int> open;
  for (const Expression root : roots) open.push(root.id);
  std::vector<int> ids;
  while (!open.empty()) {
    const int id = open.top();
    open.pop();
    if (!ids.empty() && ids.back() == id) continue;
    ids.push_back(id);
    for (const int operand : graph[id].operands) {
      if (operand >= 0) open.push(operand);
    }
  }
  return ids;
}

}  // namespace

std::optional<double> Expression::constant() const {
  if (id < 0 || (*graph)[id].opcode != Opcode::constant) return std::nullopt;
  return (*graph)[id].value;
}

Expression Graph::constant(double value) { return find_or_add({Opcode::constant, {-1, -1, -1}, 0, value}); }

Expression Graph::input(Opcode opcode, int index) { return find_or_add({opcode, {-1, -1, -1}, index, 0}); }

Expression Graph::apply(Opcode opcode, Expression a, Expression b, Expression c) {
  const auto is_fixed = [](Expression x) { return x.id < 0 || x.constant(); };
  if (is_fixed(a) && is_fixed(b) && is_fixed(c)) {
    return constant(compute(opcode, *a.constant(), b.constant().value_or(0), c.constant().value_or(0)));
  }
  if (const std::optional<Expression> simpler = simplified(opcode, a, b, c)) return *simpler;
  return find_or_add({opcode, {a.id, b.id, c.id}, 0, 0});
}

Expression Graph::find_or_add(const Vertex& vertex) {
  const std::array<std::uint64_t, 3> key = key_of(vertex);
  std::uint64_t hash = 0;
  for (const std::uint64_t word : key) {
    hash = (hash ^ word) * 0xBF58476D1CE4E5B9;
    hash ^= hash >> 32U;
  }
  const auto [id, is_new] = ids_.find_or_add(hash, [&](int known) { return key_of(vertices_[known]) == key; });
  if (is_new) vertices_.push_back(vertex);
  return {this, id};
}

std::optional<Expression> Graph::simplified(Opcode opcode, Expression a, Expression b, Expression c) {
  const auto is_negated = [&](Expression x) { return vertices_[x.id].opcode == Opcode::negate; };
  const auto operand_of = [&](Expression x) { return Expression{this, vertices_[x.id].operands[0]}; };
  switch (opcode) {
    case Opcode::add:
      if (a.is(0)) return b;
      if (b.is(0)) return a;
      if (is_negated(b)) return a - operand_of(b);
      if (is_negated(a)) return b - operand_of(a);
      break;
    case Opcode::subtract:
      if (a.is(0)) return -b;
      if (b.is(0)) return a;
      if (is_negated(b)) return a + operand_of(b);
      break;
    case Opcode::multiply:
      if (a.is(0) || b.is(1)) return a;
      if (b.is(0) || a.is(1)) return b;
      if (a.is(-1)) return -b;
      if (b.is(-1)) return -a;
      [[fallthrough]];
    case Opcode::divide:
      if (a.is(0) || b.is(1)) return a;
      // A sign moves outwards, where a sum can take it in.
      if (is_negated(a)) return -apply(opcode, operand_of(a), b);
      if (is_negated(b)) return -apply(opcode, a, operand_of(b));
      break;
    case Opcode::negate:
      if (is_negated(a)) return operand_of(a);
      break;
    case Opcode::power: return simplified_power(a, b);
    case Opcode::both:
    case Opcode::either:
      if (a.constant()) return a.is(truth(opcode == Opcode::both)) ? b : a;
      if (b.constant()) return apply(opcode, b, a);
      break;
    case Opcode::select:
      if (a.is(1) || b.id == c.id) return b;
      if (a.is(0)) return c;
      break;
    default: break;
  }
  return std::nullopt;
}

std::optional<Expression> Graph::simplified_power(Expression base, Expression exponent) {
  constexpr double largest_product = 64;
  if (exponent.is(0.5)) return apply(Opcode::sqrt, base);
  const double p = exponent.constant().value_or(NAN);
  if (!(std::abs(p) <= largest_product) || p != std::floor(p)) return std::nullopt;
  Expression product = constant(1);
  for (auto bits = static_cast<int>(std::abs(p)); bits > 0; bits /= 2, base = base * base) {
    if (bits % 2 == 1) product = product * base;
  }
  return p < 0 ? constant(1) / product : product;
}

/// A sweep costs little for each vertex of the graph, and a search more for each that it finds. So a model's equations
/// can be visited all together, or each by itself, in time that grows like their number.
std::vector<int> Graph::ancestry(const std::vector<Expression>& roots) const {
  constexpr std::size_t vertices_per_root = 256;
  const bool are_many = roots.size() * vertices_per_root > vertices_.size();
  std::vector<int> ids = are_many ? ancestry_by_sweep(*this, roots) : ancestry_by_search(*this, roots);
  std::reverse(ids.begin(), ids.end());
  return ids;
}

std::vector<Expression> with_inputs(const std::vector<Expression>& functions,
                                    const std::function<Expression(Expression)>& replacement) {
  if (functions.empty()) return {};
  Graph& graph = *functions.front().graph;
  std::unordered_map<int, Expression> copies = {{-1, {}}};
  for (const int id : graph.ancestry(functions)) {
    const auto [a, b, c] = graph[id].operands;
    copies[id] = a < 0 ? replacement({&graph, id}) : graph.apply(graph[id].opcode, copies[a], copies[b], copies[c]);
  }
  std::vector<Expression> result;
  for (const Expression f : functions) result.push_back(copies[f.id]);
  return result;
}

std::vector<Expression> at_far_point(const std::vector<Expression>& functions) {
  return with_inputs(functions, [](Expression x) {
    if (x.opcode() == Opcode::time) return x.graph->input(Opcode::time_direction);
    return x.opcode() == Opcode::state ? x.graph->input(Opcode::direction, (*x.graph)[x.id].index) : x;
  });
}

Formulae::Formulae(const std::vector<Expression>& roots) {
  if (roots.empty()) return;
  const Graph& graph = *roots.front().graph;
  std::vector<int> place(graph.size());
  for (const int id : graph.ancestry(roots)) {
    place[id] = static_cast<int>(vertices_.size());
    for (int& operand : vertices_.emplace_back(graph[id]).operands) operand = operand < 0 ? 0 : place[operand];
  }
  for (const Expression root : roots) roots_.push_back(place[root.id]);
}

std::vector<double> Formulae::operator()(const std::vector<double>& parameters) const {
  std::vector<double> values(vertices_.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto& [opcode, operands, index, value] = vertices_[k];
    if (opcode == Opcode::parameter) {
      values[k] = index < 0 ? 0 : parameters.at(index);
    } else {
      values[k] = opcode == Opcode::constant
                      ? value
                      : compute(opcode, values[operands[0]], values[operands[1]], values[operands[2]]);
    }
  }
  std::vector<double> results(roots_.size());
  std::transform(roots_.begin(), roots_.end(), results.begin(), [&](int root) { return values[root]; });
  return results;
}

}  // namespace hemiola::detail
