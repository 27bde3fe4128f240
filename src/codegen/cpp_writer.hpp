#pragma once

#include "expression/graph.hpp"
#include "support/cpp_number.hpp"

#include <string>

namespace hemiola::detail {

/// The statements of a model's function in C++, with Real, t, y, p and finite_or_zero in scope. Each assignment is a
/// target, such as "dydt[0]", and its value. A vertex in `names` is declared under that name; other shared ones get
/// names of their own.
std::vector<std::string> cpp_statements(const Graph& graph, const std::map<int, std::string>& names,
                                        const std::vector<std::pair<std::string, Expression>>& assignments);

/// Of ASCII, in any locale.
bool is_letter_or_digit(char c);

/// "van-der-pol.yaml" gives VanDerPol.
std::string cpp_type_name(const std::string& case_file);

/// A name that is safe inside a string or a comment.
std::string cpp_escaped(const std::string& name);

}  // namespace hemiola::detail
