#include "expression/functions.hpp"

#include <cmath>
#include <limits>
#include <numeric>

namespace hemiola::detail {
namespace {

using Arguments = std::vector<Expression>;

Expression number(Expression beside, double value) { return beside.graph->constant(value); }

Function unary(const std::string& name, Opcode opcode) {
  return {name, 1, 1, [opcode](const Arguments& x) { return apply(opcode, x[0]); }, opcode};
}

Function folding(const std::string& name, Opcode opcode, std::size_t most) {
  const auto call = [opcode](const Arguments& x) {
    return std::accumulate(x.begin() + 1, x.end(), x[0],
                           [&](Expression a, Expression b) { return apply(opcode, a, b); });
  };
  return {name, 2, most, call, opcode};
}

Function logarithm(const std::string& name, double log_of_base) {
  const auto call = [log_of_base](const Arguments& x) { return apply(Opcode::log, x[0]) / number(x[0], log_of_base); };
  return {name, 1, 1, call, std::nullopt};
}

Expression ceil_of(const Arguments& x) { return -apply(Opcode::floor, -x[0]); }
Expression hypot_of(const Arguments& x) { return apply(Opcode::sqrt, x[0] * x[0] + x[1] * x[1]); }

/// Where the quotient is rounded up to a whole number, the remainder would fall just below 0.
Expression mod_of(const Arguments& x) {
  const Expression remainder = x[0] - x[1] * apply(Opcode::floor, x[0] / x[1]);
  if (x[1].constant().value_or(0) < 0) return -apply(Opcode::denoised, -remainder, -x[1]);
  return apply(Opcode::denoised, remainder, x[1]);
}

/// What is neither above nor below 0 is 0 or NaN, and so is its difference from itself.
Expression sign_of(const Arguments& x) {
  const Expression zero = number(x[0], 0);
  return select(zero < x[0], number(x[0], 1), select(x[0] < zero, number(x[0], -1), x[0] - x[0]));
}

/// The smaller coordinate is divided by the larger, which keeps the derivatives finite on the axes.
Expression atan2_of(const Arguments& arguments) {
  const Expression y = arguments[0];
  const Expression x = arguments[1];
  const Expression zero = number(x, 0);
  const Expression half_turn = select(y < zero, number(x, -pi), number(x, pi));
  const Expression flat = apply(Opcode::atan, y / x) + select(x < zero, half_turn, zero);
  const Expression steep = number(x, 0.5) * half_turn - apply(Opcode::atan, x / y);
  const Expression at_origin = apply(Opcode::both, apply(Opcode::equal, x, zero), apply(Opcode::equal, y, zero));
  return select(at_origin, zero, select(apply(Opcode::abs, y) < apply(Opcode::abs, x), flat, steep));
}

}  // namespace

const std::vector<Function>& functions() {
  constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();
  static const std::vector<Function> all = {
      unary("sqrt", Opcode::sqrt),
      unary("exp", Opcode::exp),
      unary("log", Opcode::log),
      unary("expm1", Opcode::expm1),
      unary("log1p", Opcode::log1p),
      unary("exprel", Opcode::exprel),
      unary("erf", Opcode::erf),
      unary("erfc", Opcode::erfc),
      unary("sin", Opcode::sin),
      unary("cos", Opcode::cos),
      unary("tan", Opcode::tan),
      unary("asin", Opcode::asin),
      unary("acos", Opcode::acos),
      unary("atan", Opcode::atan),
      unary("sinh", Opcode::sinh),
      unary("cosh", Opcode::cosh),
      unary("tanh", Opcode::tanh),
      unary("abs", Opcode::abs),
      unary("floor", Opcode::floor),
      folding("pow", Opcode::power, 2),
      folding("min", Opcode::min, any_number),
      folding("max", Opcode::max, any_number),
      logarithm("ln", 1),
      logarithm("log2", std::log(2.0)),
      logarithm("log10", std::log(10.0)),
      {"ceil", 1, 1, ceil_of, std::nullopt},
      {"sign", 1, 1, sign_of, std::nullopt},
      {"mod", 2, 2, mod_of, std::nullopt},
      {"hypot", 2, 2, hypot_of, std::nullopt},
      {"atan2", 2, 2, atan2_of, std::nullopt},
  };
  return all;
}

}  // namespace hemiola::detail
