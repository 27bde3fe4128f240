#pragma once

#include "models/expression/graph.hpp"
#include "models/expression/tokens.hpp"
#include "readers/units.hpp"

#include <functional>
#include <set>

namespace hemiola::detail {

/// The names that a case's expressions can use. Definitions may come in any order, and are read when first needed.
class Scope {
 public:
  explicit Scope(Graph& graph) : graph_(graph) {}

  /// Has the tokens of every expression made by `dialect`, which may throw ExpressionError.
  void set_dialect(std::function<std::vector<Token>(const Node&)> dialect) { dialect_ = std::move(dialect); }

  void bind(const std::string& name, Expression value);

  /// The node's key stands for its expression, unless it is bound already.
  void define(const Node& definition);

  /// Adds something to the value that a name gets next, whether it is bound or defined.
  void nudge(const std::string& name, Expression amount) { nudges_[name] = amount; }

  /// Explains why a name that exists cannot be used here.
  void forbid(const std::string& name, const std::string& reason) { forbidden_[name] = reason; }

  /// Throws InputError, for this node or a definition that it needs. What uses a faulty definition later gets NaN, so
  /// each fault is reported once.
  Expression read(const Node& node);
  Expression value_of(const std::string& name);

  bool was_used(const std::string& name) const { return used_.count(name) > 0; }

 private:
  void settle(const std::string& name, Expression value);
  std::vector<Token> tokens(const Node& node) const;
  const Node* first_unread(const std::vector<Token>& tokens) const;
  void read_definitions(const Node& first);
  Expression parse(const Node& node);
  Expression look_up(const std::string& name);

  Graph& graph_;
  std::function<std::vector<Token>(const Node&)> dialect_;
  std::map<std::string, Expression> bound_;
  std::map<std::string, Expression> nudges_;
  std::map<std::string, const Node*> defined_;
  std::map<std::string, std::string> forbidden_;
  std::vector<std::string> odd_names_;
  std::set<std::string> used_;
};

/// The node's value in SI units. Besides a number with a unit, it may be an expression without names, such as 2*pi.
double read_number(const Node& node, const Unit& unit);

/// Refuses a map whose braces have cut an expression at its commas.
void check_commas(const Node& map);

/// The entries of a map of expressions, which may be absent or empty.
const std::vector<Node>& entries_under(const Node& section, const char* key);

}  // namespace hemiola::detail
