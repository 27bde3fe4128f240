// A tape's arithmetic and logic.

#include "native/tape.hpp"

#include <cmath>
#include <cstring>

namespace hemiola::detail::native {
namespace {

Truth truth_of(int node) { return static_cast<Truth>(2 * node); }
int node_in(Truth mask) { return static_cast<int>(mask) / 2; }
bool is_negation(Truth mask) { return static_cast<int>(mask) % 2 == 1; }

template <class Word, class Number>
std::uint64_t bits_of(Number number) {
  Word word = 0;
  std::memcpy(&word, &number, sizeof word);
  return word;
}

double folded(Op op, double a, double b) {
  switch (op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::negate: return -a;
    case Op::sqrt: return std::sqrt(a);
    case Op::floor: return std::floor(a);
    case Op::min: return b < a ? b : a;
    default: return a < b ? b : a;
  }
}

}  // namespace

/// Each effect is a node of its own.
int Tape::add(const Node& node) {
  std::vector<Node>& nodes = listing_.nodes;
  std::uint64_t hash = is_effect(node.op) ? nodes.size() : node.word ^ node.word >> 29U;
  for (const int operand : node.operands) hash = hash * 0x100000001b3 + static_cast<unsigned>(operand);
  const auto [id, is_new] = node_ids_.find_or_add(hash * 64 + static_cast<unsigned>(node.op), [&](int other) {
    const Node& there = nodes[other];
    return !is_effect(node.op) && there.op == node.op && there.may_fuse == node.may_fuse &&
           there.operands == node.operands && there.word == node.word;
  });
  if (is_new) nodes.push_back(node);
  return id;
}

Value Tape::rounded(double constant) const { return {-1, is_single_ ? static_cast<float>(constant) : constant}; }

int Tape::node_of(Value value) {
  if (!value.is_constant()) return value.node;
  const std::uint64_t word =
      is_single_ ? bits_of<std::uint32_t>(static_cast<float>(value.constant)) : bits_of<std::uint64_t>(value.constant);
  return add({Op::constant, false, {-1, -1, -1}, word});
}

int Tape::node_of(Truth mask) {
  return is_negation(mask) ? add({Op::but_not, false, {0, node_in(mask), -1}}) : node_in(mask);
}

std::optional<Value> Tape::negated(Value value) const {
  if (value.is_constant() || listing_.nodes[value.node].op != Op::negate) return std::nullopt;
  return Value{listing_.nodes[value.node].operands[0]};
}

std::optional<Value> Tape::simplified(Op op, Value a, Value b) {
  switch (op) {
    case Op::negate: return negated(a);
    case Op::multiply:
      if (b.is(1) || (b.is(0) && !is_exact_)) return b.is(1) ? a : b;
      if (b.is(-1)) return arithmetic(Op::negate, a);
      break;
    case Op::divide:
      if (b.is(1)) return a;
      break;
    case Op::add:
    case Op::subtract:
      if (b.is(0) && !is_exact_) return a;
      if (a.is(0) && !is_exact_) return arithmetic(Op::negate, b);
      if (const auto other = negated(b)) return arithmetic(op == Op::add ? Op::subtract : Op::add, a, *other);
      if (const auto other = negated(a); other && op == Op::add) return arithmetic(Op::subtract, b, *other);
      break;
    case Op::min:
      if (b.is(std::numeric_limits<double>::infinity())) return a;
      break;
    default: break;
  }
  return std::nullopt;
}

Value Tape::arithmetic(Op op, Value a, Value b) {
  const bool is_foldable = op != Op::xor_bits && op != Op::fraction && op != Op::scale;
  if (is_foldable && a.is_constant() && b.is_constant()) return rounded(folded(op, a.constant, b.constant));
  if ((op == Op::add || op == Op::multiply) && a.node < b.node) std::swap(a, b);
  if (const std::optional<Value> simpler = simplified(op, a, b)) return *simpler;
  const bool is_unary = op == Op::negate || op == Op::sqrt || op == Op::floor || op == Op::fraction;
  const bool may_fuse = !is_exact_ && (op == Op::add || op == Op::subtract);
  return {add({op, may_fuse, {node_of(a), is_unary ? -1 : node_of(b), -1}})};
}

Value Tape::fused(Value a, Value b, Value c) {
  if (a.node < b.node) std::swap(a, b);
  if (!is_exact_ && (b.is(0) || b.is(1) || c.is(0) || a.is_constant())) {
    return arithmetic(Op::add, arithmetic(Op::multiply, a, b), c);
  }
  Op op = Op::multiply_add;
  if (const auto factor = negated(a)) {
    op = Op::subtract_product;
    a = *factor;
  } else if (const auto other = negated(b)) {
    op = Op::subtract_product;
    b = *other;
  } else if (const auto term = negated(c)) {
    op = Op::multiply_subtract;
    c = *term;
  }
  return {add({op, false, {node_of(a), node_of(b), node_of(c)}})};
}

Value Tape::with_bits(Op op, Value a, std::uint64_t word) {
  if (op == Op::shift_left || op == Op::shift_right) return {add({op, false, {node_of(a), -1, -1}, word})};
  return {add({op, false, {node_of(a), add({Op::constant, false, {-1, -1, -1}, word}), -1}})};
}

Value Tape::select(Truth mask, Value yes, Value no) {
  if (is_negation(mask)) return select(!mask, no, yes);
  if (mask == Truth::always) return yes;
  // What the same mask has chosen before need not be chosen again.
  const auto branch = [&](Value value, int side) {
    const int node = node_of(value);
    const Node& there = listing_.nodes[node];
    return there.op == Op::select && there.operands[0] == node_in(mask) ? there.operands[side] : node;
  };
  if (node_of(yes) == node_of(no)) return yes;
  const int first = branch(yes, 1);
  return {add({Op::select, false, {node_in(mask), first, branch(no, 2)}})};
}

Value Tape::call(std::uint64_t word, Value a, Value b) {
  return {add({Op::call, false, {node_of(a), node_of(b), -1}, word})};
}

Value Tape::mend(Function function, Truth mask, Value x, Value result) {
  if (mask == Truth::never) return result;
  return {
      add({Op::mend, false, {node_of(mask), node_of(x), node_of(result)}, reinterpret_cast<std::uintptr_t>(function)})};
}

Truth Tape::compare(Op op, Value a, Value b) {
  if (a.is_constant() && b.is_constant()) {
    const bool holds = (op != Op::less && a.constant == b.constant) || (op != Op::equal && a.constant < b.constant);
    return holds ? Truth::always : Truth::never;
  }
  return known(truth_of(add({op, false, {node_of(a), node_of(b), -1}})));
}

Truth Tape::both(Truth a, Truth b) {
  if (a > b) std::swap(a, b);
  if (a == Truth::always || a == b) return b;
  if (a == Truth::never || a == !b) return Truth::never;
  if (is_negation(a) && is_negation(b)) return known(!truth_of(add({Op::either, false, {node_in(a), node_in(b), -1}})));
  // A lane that has passed a test need not pass it again.
  const Node& later = listing_.nodes[node_in(b)];
  if (!is_negation(a) && !is_negation(b) &&
      ((later.op == Op::both && later.operands[1] == node_in(a)) ||
       ((later.op == Op::both || later.op == Op::but_not) && later.operands[0] == node_in(a)))) {
    return b;
  }
  if (is_negation(a)) std::swap(a, b);
  return known(truth_of(add({is_negation(b) ? Op::but_not : Op::both, false, {node_in(a), node_in(b), -1}})));
}

Truth Tape::known(Truth mask) const {
  const auto found = proven_.find(node_in(mask));
  if (found == proven_.end()) return mask;
  return is_negation(mask) ? !found->second : found->second;
}

bool Tape::any(Truth mask) { return seldom(mask) != Truth::never; }

Truth Tape::seldom(Truth mask) {
  if (branches_ == Branches::taken || mask == Truth::never) return mask;
  if (branches_ == Branches::guarded) add({Op::guard, false, {node_of(mask), -1, -1}});
  if (branches_ == Branches::noted) noted_ = !both(!noted_, !mask);
  if (mask != Truth::always) proven_[node_in(mask)] = is_negation(mask) ? Truth::always : Truth::never;
  return Truth::never;
}

}  // namespace hemiola::detail::native
