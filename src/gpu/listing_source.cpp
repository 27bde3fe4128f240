#include "gpu/listing_source.hpp"

#include <hemiola/kernels/expression/code.hpp>

#include "support/cpp_number.hpp"

#include <cstring>

namespace hemiola::detail::gpu {
namespace {

using native::Op;

const char* formula_of_call(Opcode function) {
  switch (function) {
    case Opcode::exp: return "exp({0})";
    case Opcode::log: return "log({0})";
    case Opcode::power: return "pow({0}, {1})";
    case Opcode::abs: return "abs({0})";
    default: throw std::logic_error("hemiola: a listing for a GPU calls an unknown function");
  }
}

const char* formula_of(const native::Node& node) {
  switch (node.op) {
    case Op::all_lanes: return "true";
    case Op::add: return "{0} + {1}";
    case Op::subtract: return "{0} - {1}";
    case Op::multiply: return "{0} * {1}";
    case Op::divide: return "{0} / {1}";
    case Op::negate: return "-{0}";
    case Op::sqrt: return "sqrt({0})";
    case Op::floor: return "floor({0})";
    case Op::min: return "min({0}, {1})";
    case Op::max: return "max({0}, {1})";
    case Op::multiply_add: return "fused({0}, {1}, {2})";
    case Op::multiply_subtract: return "fused({0}, {1}, -{2})";
    case Op::subtract_product: return "fused(-{0}, {1}, {2})";
    case Op::select: return "where({0}, {1}, {2})";
    case Op::less: return "{0} < {1}";
    case Op::less_equal: return "{0} <= {1}";
    case Op::equal: return "{0} == {1}";
    case Op::both: return "{0} & {1}";
    case Op::either: return "{0} | {1}";
    case Op::but_not: return "{0} & !{1}";
    case Op::call: return formula_of_call(static_cast<Opcode>(node.word));
    default: throw std::logic_error("hemiola: a listing for a GPU has an operation on packs");
  }
}

}  // namespace

std::string statements_of(const native::Listing& listing, const std::vector<std::string>& places) {
  std::vector<std::string> names;
  std::string text;
  for (const native::Node& node : listing.nodes) {
    const auto operand = [&](int k) { return node.operands[k] < 0 ? "" : names[node.operands[k]]; };
    std::string name = fmt::format("v{}", names.size());
    if (node.op == Op::constant) {
      double value = 0;
      std::memcpy(&value, &node.word, sizeof value);
      name = std::signbit(value) ? "(" + cpp_number(value) + ")" : cpp_number(value);
    } else if (node.op == Op::store || node.op == Op::store_mask) {
      text += fmt::format("  {} = {};\n", places[node.word], operand(0));
    } else {
      const std::string value = node.op == Op::load
                                    ? places[node.word]
                                    : fmt::format(fmt::runtime(formula_of(node)), operand(0), operand(1), operand(2));
      text += fmt::format("  const {} {} = {};\n", gives_mask(node.op) ? "bool" : "double", name, value);
    }
    names.push_back(std::move(name));
  }
  return text;
}

}  // namespace hemiola::detail::gpu
