#pragma once

#include "expression/graph.hpp"

#include <functional>
#include <string>

namespace hemiola::detail {

/// A function of numbers that an expression can call.
struct Function {
  std::string name;
  std::size_t least_arguments;
  std::size_t most_arguments;
  std::function<Expression(const std::vector<Expression>&)> call;
  std::optional<Opcode> opcode;  ///< If it is a single operation, whose name in hemiola/math.hpp is the same.
};

const std::vector<Function>& functions();

inline constexpr double pi = 3.141592653589793;

}  // namespace hemiola::detail
