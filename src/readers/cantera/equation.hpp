#pragma once

#include "readers/node.hpp"

namespace hemiola::detail {

/// A reaction equation such as "2 OH (+M) <=> H2O2 (+M)", taken apart.
struct Equation {
  std::vector<std::string> reactants;  ///< One name for each molecule, without the third body.
  std::vector<std::string> products;
  bool reversible = true;
  std::string third_body;  ///< "M", the species of a falloff reaction, or nothing.
  bool falloff = false;    ///< The third body stands in parentheses.
};

Equation parse_equation(const Node& node);

}  // namespace hemiola::detail
