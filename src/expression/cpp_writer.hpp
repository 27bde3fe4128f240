#pragma once

#include "expression/graph.hpp"

#include <string>

namespace hemiola::detail {

/// The statements of a model's function in C++, with Real, t, y, p and finite_or_zero in scope. Each assignment is a
/// target, such as "dydt[0]", and its value. A vertex in `names` is declared under that name; other shared ones get
/// names of their own.
std::vector<std::string> cpp_statements(const Graph& graph, const std::map<int, std::string>& names,
                                        const std::vector<std::pair<std::string, Expression>>& assignments);

/// A double as a C++ expression of the same bits.
std::string cpp_number(double value);

}  // namespace hemiola::detail
