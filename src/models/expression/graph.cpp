#include "models/expression/graph.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>

namespace hemiola::detail {
namespace {

double truth(bool condition) { return condition ? 1 : 0; }

double compute(Opcode opcode, double a, double b, double c) {
  switch (opcode) {
    case Opcode::add: return a + b;
    case Opcode::subtract: return a - b;
    case Opcode::multiply: return a * b;
    case Opcode::divide: return a / b;
    case Opcode::negate: return -a;
    case Opcode::power: return std::pow(a, b);
    case Opcode::sqrt: return std::sqrt(a);
    case Opcode::exp: return std::exp(a);
    case Opcode::log: return std::log(a);
    case Opcode::sin: return std::sin(a);
    case Opcode::cos: return std::cos(a);
    case Opcode::tan: return std::tan(a);
    case Opcode::asin: return std::asin(a);
    case Opcode::acos: return std::acos(a);
    case Opcode::atan: return std::atan(a);
    case Opcode::sinh: return std::sinh(a);
    case Opcode::cosh: return std::cosh(a);
    case Opcode::tanh: return std::tanh(a);
    case Opcode::abs: return std::abs(a);
    case Opcode::floor: return std::floor(a);
    case Opcode::both:
    case Opcode::min: return std::min(a, b);
    case Opcode::either:
    case Opcode::max: return std::max(a, b);
    case Opcode::bounded: return std::isfinite(a) ? a : 0;
    case Opcode::less: return truth(a < b);
    case Opcode::less_equal: return truth(a <= b);
    case Opcode::equal: return truth(a == b);
    case Opcode::negation: return 1 - a;
    case Opcode::select: return a > 0 ? b : c;
    default: throw std::logic_error("this operation has no value outside a running program");
  }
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
  std::array<int, 3> operands = vertex.operands;
  const bool commutes = vertex.opcode == Opcode::add || vertex.opcode == Opcode::multiply;
  if (commutes && operands[0] > operands[1]) std::swap(operands[0], operands[1]);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &vertex.value, sizeof bits);
  const auto [entry, is_new] = ids_.try_emplace({vertex.opcode, operands, vertex.index, bits}, size());
  if (is_new) vertices_.push_back(vertex);
  return {this, entry->second};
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

std::vector<int> Graph::ancestry(const std::vector<Expression>& roots) const {
  std::vector<bool> needed(vertices_.size());
  for (const Expression root : roots) needed[root.id] = true;
  std::vector<int> ids;
  for (int id = size() - 1; id >= 0; --id) {
    if (!needed[id]) continue;
    ids.push_back(id);
    for (const int operand : vertices_[id].operands) {
      if (operand >= 0) needed[operand] = true;
    }
  }
  std::reverse(ids.begin(), ids.end());
  return ids;
}

std::vector<double> Graph::evaluate(const std::vector<int>& ids, const std::vector<double>& parameters) const {
  std::vector<double> values(ids.back() + 1);
  for (const int id : ids) {
    const Vertex& vertex = vertices_[id];
    const auto operand = [&](int k) { return vertex.operands[k] < 0 ? 0 : values[vertex.operands[k]]; };
    switch (vertex.opcode) {
      case Opcode::constant: values[id] = vertex.value; break;
      case Opcode::parameter: values[id] = parameters.at(vertex.index); break;
      default: values[id] = compute(vertex.opcode, operand(0), operand(1), operand(2));
    }
  }
  return values;
}

}  // namespace hemiola::detail
