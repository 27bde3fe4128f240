#include "expression/cancellation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace hemiola::detail {
namespace {

/// How deeply a sum or product is taken apart, which bounds the work for each operation that is read.
constexpr int deepest_search = 8;

/// The weight of each vertex in a sum, and at `constant_term` its constant.
using Weights = std::map<int, double>;
constexpr int constant_term = -1;

void add_weights(Expression x, double weight, int depth, Weights& weights) {
  const Expression a = x.operand(0);
  const Expression b = x.operand(1);
  const Opcode opcode = depth < deepest_search ? x.opcode() : Opcode::state;
  if (const std::optional<double> value = x.constant()) {
    weights[constant_term] += weight * *value;
  } else if (opcode == Opcode::add || opcode == Opcode::subtract) {
    add_weights(a, weight, depth + 1, weights);
    add_weights(b, opcode == Opcode::add ? weight : -weight, depth + 1, weights);
  } else if (opcode == Opcode::negate) {
    add_weights(a, -weight, depth + 1, weights);
  } else if (opcode == Opcode::multiply && a.constant()) {
    add_weights(b, weight * *a.constant(), depth + 1, weights);
  } else if ((opcode == Opcode::multiply || opcode == Opcode::divide) && b.constant()) {
    add_weights(a, opcode == Opcode::multiply ? weight * *b.constant() : weight / *b.constant(), depth + 1, weights);
  } else {
    weights[x.id] += weight;
  }
}

Weights weights_of(Expression x) {
  Weights weights;
  add_weights(x, 1, 0, weights);
  return weights;
}

/// x / y, if that is a constant but for the rounding of their coefficients.
std::optional<double> constant_ratio(Expression x, Expression y) {
  if (x.constant() || y.constant()) return std::nullopt;
  const Weights above = weights_of(x);
  const Weights below = weights_of(y);
  const double ratio = above.rbegin()->second / below.rbegin()->second;
  const auto agree = [ratio](const auto& a, const auto& b) {
    constexpr double rounding = 8 * std::numeric_limits<double>::epsilon();
    return a.first == b.first && std::abs(a.second - ratio * b.second) <= rounding * std::abs(a.second);
  };
  if (!std::isnormal(ratio) || !std::equal(above.begin(), above.end(), below.begin(), below.end(), agree)) {
    return std::nullopt;
  }
  return ratio;
}

/// scale expm1(exponent + shift)
struct ExpLessOne {
  double scale;
  Expression exponent;
  double shift;
};

/// The shift is that of a form such as 1 - 0.018 exp(-0.1 V), which computer algebra makes of 1 - exp(-0.1 V - 4).
std::optional<ExpLessOne> as_exp_less_one(Expression x) {
  if (x.opcode() == Opcode::expm1) return ExpLessOne{1, x.operand(0), 0};
  if (x.opcode() != Opcode::add && x.opcode() != Opcode::subtract) return std::nullopt;
  if (!x.operand(0).constant() && !x.operand(1).constant()) return std::nullopt;
  const Weights weights = weights_of(x);
  if (weights.size() != 2) return std::nullopt;
  const Expression power{x.graph, weights.rbegin()->first};
  const double shift = std::log(-weights.rbegin()->second / weights.at(constant_term));
  if (power.opcode() != Opcode::exp || !std::isfinite(shift)) return std::nullopt;
  return ExpLessOne{-weights.at(constant_term), power.operand(0), shift};
}

/// A product taken apart, so that some of its factors can be replaced while its order of operations stays.
class Factors {
 public:
  struct Factor {
    Expression value;
    bool divides;
  };

  explicit Factors(Expression product) : product_(product) { gather(product, false, 0); }

  std::vector<Factor>::iterator begin() { return factors_.begin(); }
  std::vector<Factor>::iterator end() { return factors_.end(); }

  Expression product() const {
    std::size_t next = 0;
    return rebuilt(product_, 0, next);
  }

 private:
  static bool splits(Expression x, int depth) {
    const Opcode opcode = x.opcode();
    return depth < deepest_search &&
           (opcode == Opcode::multiply || opcode == Opcode::divide || opcode == Opcode::negate);
  }

  void gather(Expression x, bool divides, int depth) {
    if (!splits(x, depth)) return factors_.push_back({x, divides});
    gather(x.operand(0), divides, depth + 1);
    if (x.opcode() != Opcode::negate) gather(x.operand(1), divides != (x.opcode() == Opcode::divide), depth + 1);
  }

  Expression rebuilt(Expression x, int depth, std::size_t& next) const {
    if (!splits(x, depth)) return factors_[next++].value;
    const Expression a = rebuilt(x.operand(0), depth + 1, next);
    return x.opcode() == Opcode::negate ? -a : apply(x.opcode(), a, rebuilt(x.operand(1), depth + 1, next));
  }

  Expression product_;
  std::vector<Factor> factors_;
};

/// x / u, if x is in proportion to one of the factors of u.
std::optional<Expression> cancelled(Expression x, Expression u) {
  Factors factors(u);
  for (Factors::Factor& factor : factors) {
    const std::optional<double> ratio = factor.divides ? std::nullopt : constant_ratio(x, factor.value);
    if (!ratio) continue;
    factor.value = u.graph->constant(1);
    return u.graph->constant(*ratio) / factors.product();
  }
  return std::nullopt;
}

}  // namespace

Expression accurate_sum(Expression sum) {
  const std::optional<ExpLessOne> form = as_exp_less_one(sum);
  return form && form->shift == 0 ? sum.graph->constant(form->scale) * apply(Opcode::expm1, form->exponent) : sum;
}

Expression accurate_product(Expression product) {
  Graph& graph = *product.graph;
  Factors factors(product);
  bool has_changed = false;
  for (Factors::Factor& vanishing : factors) {
    const std::optional<ExpLessOne> form = as_exp_less_one(vanishing.value);
    if (!form) continue;
    const Expression u = form->exponent + graph.constant(form->shift);
    for (Factors::Factor& other : factors) {
      const std::optional<Expression> rest =
          other.divides == vanishing.divides ? std::nullopt : cancelled(other.value, u);
      if (!rest) continue;
      other.value = *rest;
      vanishing.value = graph.constant(form->scale) * apply(Opcode::exprel, u);
      has_changed = true;
      break;
    }
  }
  return has_changed ? factors.product() : product;
}

}  // namespace hemiola::detail
