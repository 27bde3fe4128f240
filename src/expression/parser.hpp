#pragma once

#include "expression/graph.hpp"
#include "expression/tokens.hpp"

#include <functional>

namespace hemiola::detail {

/// Gives the value of a name, or throws ExpressionError.
using NameLookup = std::function<Expression(const std::string&)>;

/// Adds an expression to the graph. Throws ExpressionError.
Expression parse_expression(const std::vector<Token>& tokens, Graph& graph, const NameLookup& lookup);

}  // namespace hemiola::detail
