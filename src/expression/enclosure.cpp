#include "expression/enclosure.hpp"

#include "expression/functions.hpp"

#include <limits>
#include <stdexcept>
#include <unordered_map>

namespace hemiola::detail {
namespace {

/// It stands for infinity, whose product with 0 would be NaN.
constexpr double huge = 1e300;

Expression number(Expression beside, double value) { return beside.graph->constant(value); }
Expression at_least(Expression x, double bound) { return apply(Opcode::max, x, number(x, bound)); }
Expression at_most(Expression x, double bound) { return apply(Opcode::min, x, number(x, bound)); }

Range between(Expression a, Expression b) {
  return a.id == b.id ? Range{a, a} : Range{apply(Opcode::min, a, b), apply(Opcode::max, a, b)};
}
Range hull(const Range& a, const Range& b) {
  return {apply(Opcode::min, a.low, b.low), apply(Opcode::max, a.high, b.high)};
}
Range negated(const Range& x) { return {-x.high, -x.low}; }
Range within(const Range& x, double low, double high) {
  return {at_most(at_least(x.low, low), high), at_most(at_least(x.high, low), high)};
}
Range chosen(Expression condition, const Range& yes, const Range& no) {
  return {select(condition, yes.low, no.low), select(condition, yes.high, no.high)};
}
Range rising(Opcode opcode, const Range& x) { return {apply(opcode, x.low), apply(opcode, x.high)}; }
Range falling(Opcode opcode, const Range& x) { return {apply(opcode, x.high), apply(opcode, x.low)}; }

/// A product with one number, or a quotient by it.
Range scaled(Opcode opcode, const Range& x, Expression by) {
  const Expression a = apply(opcode, x.low, by);
  const Expression b = apply(opcode, x.high, by);
  return !by.constant() ? between(a, b) : *by.constant() < 0 ? Range{b, a} : Range{a, b};
}

Range product(const Range& a, const Range& b) {
  if (b.is_point()) return scaled(Opcode::multiply, a, b.low);
  if (a.is_point()) return product(b, a);
  return hull(scaled(Opcode::multiply, a, b.low), scaled(Opcode::multiply, a, b.high));
}

Range reciprocal(const Range& x) {
  const Expression zero = number(x.low, 0);
  const Expression one = number(x.low, 1);
  const Expression from_below = apply(Opcode::both, x.low < zero, apply(Opcode::less_equal, zero, x.high));
  const Expression from_above = apply(Opcode::both, apply(Opcode::less_equal, x.low, zero), zero < x.high);
  return {select(from_below, number(one, -huge), one / x.high), select(from_above, number(one, huge), one / x.low)};
}

Range logarithm(const Range& x) { return rising(Opcode::log, within(x, std::numeric_limits<double>::min(), huge)); }

/// Of a function that grows like exp.
Range exponential(Opcode opcode, const Range& x) { return rising(opcode, within(x, -huge, 690)); }

/// A fixed power has its extremes at the ends or at 0. One of a negative base may have no value.
Range power(const Range& base, const Range& exponent) {
  if (!exponent.is_point()) return exponential(Opcode::exp, product(exponent, logarithm(base)));
  const Expression nearest_to_zero = apply(Opcode::min, at_least(base.low, 0), base.high);
  const Expression inner = apply(Opcode::power, nearest_to_zero, exponent.low);
  const Expression lowest = apply(Opcode::power, base.low, exponent.low);
  const Range ends = between(select(apply(Opcode::equal, lowest, lowest), lowest, inner),
                             apply(Opcode::power, base.high, exponent.low));
  return within(hull(ends, {inner, inner}), -huge, huge);
}

/// Whether x holds `angle` plus a multiple of `period`.
Expression passes(const Range& x, double angle, double period) {
  const auto turns = [&](Expression y) { return apply(Opcode::floor, (y - number(y, angle)) * number(y, 1 / period)); };
  return turns(x.low) < turns(x.high);
}

Range wave(Opcode opcode, const Range& x, double crest) {
  const Range ends = between(apply(opcode, x.low), apply(opcode, x.high));
  return {select(passes(x, crest + pi, 2 * pi), number(x.low, -1), ends.low),
          select(passes(x, crest, 2 * pi), number(x.low, 1), ends.high)};
}

/// From the bounds of its operands, of which some vary. Kinks take the side that their derivatives take.
Range bounds_of(Expression x, const Range& a, const Range& b, const Range& c) {
  const Opcode opcode = x.opcode();
  switch (opcode) {
    case Opcode::add: return {a.low + b.low, a.high + b.high};
    case Opcode::subtract: return {a.low - b.high, a.high - b.low};
    case Opcode::negate: return negated(a);
    case Opcode::multiply: {
      if (x.operand(0).id != x.operand(1).id) return product(a, b);
      const Range size = magnitude(a);
      return {size.low * size.low, size.high * size.high};
    }
    case Opcode::divide: return b.is_point() ? scaled(opcode, a, b.low) : product(a, reciprocal(b));
    case Opcode::power: return power(a, b);
    case Opcode::sqrt: return rising(opcode, within(a, 0, huge));
    case Opcode::log: return logarithm(a);
    case Opcode::log1p: return rising(opcode, within(a, std::numeric_limits<double>::epsilon() - 1, huge));
    case Opcode::exp:
    case Opcode::expm1:
    case Opcode::exprel:
    case Opcode::exprel_slope: return exponential(opcode, a);
    case Opcode::sinh: return rising(opcode, within(a, -690, 690));
    case Opcode::cosh: return exponential(opcode, magnitude(a));
    case Opcode::erf:
    case Opcode::atan:
    case Opcode::tanh: return rising(opcode, a);
    case Opcode::erfc: return falling(opcode, a);
    case Opcode::asin: return rising(opcode, within(a, -1, 1));
    case Opcode::acos: return falling(opcode, within(a, -1, 1));
    case Opcode::sin: return wave(opcode, a, pi / 2);
    case Opcode::cos: return wave(opcode, a, 0);
    case Opcode::tan: return chosen(passes(a, pi / 2, pi), {number(x, -huge), number(x, huge)}, rising(opcode, a));
    case Opcode::abs: return chosen(x.operand(0) < number(x, 0), negated(a), a);
    case Opcode::min: return chosen(x.operand(1) < x.operand(0), b, a);
    case Opcode::max: return chosen(x.operand(0) < x.operand(1), b, a);
    case Opcode::select: return chosen(x.operand(0), b, c);
    case Opcode::bounded:
    case Opcode::denoised: return a;
    default: throw std::logic_error("this operation has no bounds");
  }
}

}  // namespace

Range magnitude(const Range& x) {
  return {at_least(apply(Opcode::max, x.low, -x.high), 0), apply(Opcode::max, -x.low, x.high)};
}

Range times_ahead(Graph& graph) { return between(graph.input(Opcode::time), graph.input(Opcode::time_direction)); }

std::vector<Range> enclosures(const std::vector<Expression>& functions, const Range& times, Dependence& dependence) {
  if (functions.empty()) return {};
  Graph& graph = *functions.front().graph;
  std::unordered_map<int, Range> flowing;
  const auto bounds = [&](Expression x) { return dependence.flows(x) ? flowing.at(x.id) : Range{x, x}; };
  for (const int id : graph.ancestry(functions)) {
    const Expression x{&graph, id};
    if (!dependence.flows(x)) continue;
    flowing[id] = x.opcode() == Opcode::time
                      ? times
                      : bounds_of(x, bounds(x.operand(0)), bounds(x.operand(1)), bounds(x.operand(2)));
  }
  std::vector<Range> result;
  for (const Expression f : functions) result.push_back(bounds(f));
  return result;
}

Range narrowed(const Range& bounds, Expression x, const Range& slope) {
  const Expression h = x.graph->input(Opcode::time_direction) - x.graph->input(Opcode::time);
  const Expression zero = x.graph->constant(0);
  const Expression low = x + apply(Opcode::min, apply(Opcode::min, slope.low * h, slope.high * h), zero);
  const Expression high = x + apply(Opcode::max, apply(Opcode::max, slope.low * h, slope.high * h), zero);
  return {select(bounds.low < low, low, bounds.low), select(high < bounds.high, high, bounds.high)};
}

}  // namespace hemiola::detail
