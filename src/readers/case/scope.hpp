#pragma once

#include "expression/graph.hpp"
#include "expression/tokens.hpp"
#include "readers/documents/units.hpp"
#include "support/name_map.hpp"
#include "support/suggest.hpp"

#include <functional>
#include <map>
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
  void perturb(const std::string& name, Expression amount) { perturbations_[name] = amount; }

  /// Explains why a name that exists cannot be used here. The reason must outlive the scope.
  void forbid(const std::string& name, const char* reason) { forbidden_[name] = reason; }

  /// Throws InputError, for this node or a definition that it needs. What uses a faulty definition later gets NaN, so
  /// each fault is reported once.
  Expression read(const Node& node);
  Expression value_of(const std::string& name);

  bool was_used(const std::string& name) const {
    return entries_.find(name) != nullptr && entries_.find(name)->is_used;
  }

 private:
  struct Entry {
    std::optional<Expression> value;
    const Node* definition = nullptr;
    bool is_used = false;
    bool is_being_read = false;
  };

  /// An expression that waits for the definitions that it names. Those before `next` have been read.
  struct Pending {
    const Node* node;
    Entry* entry;  ///< Null unless it is a definition itself.
    std::vector<Token> tokens;
    std::size_t next;
  };

  void settle(const std::string& name, Entry& entry, Expression value);
  Expression read(const Node& node, Entry* entry);
  Entry* next_unread(Pending& pending);
  std::vector<Token> tokens(const Node& node) const;
  Expression parse(const Pending& pending);
  Expression look_up(const std::string& name);

  Graph& graph_;
  std::function<std::vector<Token>(const Node&)> dialect_;
  NameMap<Entry> entries_;
  std::map<std::string, Expression> perturbations_;
  NameMap<const char*> forbidden_;
  std::vector<std::string> odd_names_;
  Suggestions suggestions_;
};

/// The node's value in SI units. Besides a number with a unit, it may be an expression without names, such as 2*pi.
double read_number(const Node& node, const Unit& unit);

/// Refuses a map whose braces have cut an expression at its commas.
void check_commas(const Node& map);

/// The entries of a map of expressions, which may be absent or empty.
const std::vector<Node>& entries_under(const Node& section, const char* key);

}  // namespace hemiola::detail
