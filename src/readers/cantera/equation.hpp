#pragma once

#include "readers/documents/node.hpp"

namespace hemiola::detail {

/// A reaction equation such as "2 OH (+M) <=> H2O2 (+M)", taken apart.
struct Equation {
  using Side = std::vector<std::pair<std::string, double>>;

  Side reactants;  ///< With their coefficients, and without the third body.
  Side products;
  bool reversible = true;
  std::string third_body;  ///< "M", the species of a falloff reaction, or nothing.
  bool falloff = false;    ///< The third body stands in parentheses.
};

Equation parse_equation(const Node& node);

}  // namespace hemiola::detail
