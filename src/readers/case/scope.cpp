#include "readers/case/scope.hpp"

#include "models/expression/parser.hpp"
#include "readers/text.hpp"
#include "support/suggest.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

[[noreturn]] void fail_in(const Node& node, const ExpressionError& error) {
  constexpr std::size_t longest_quote = 100;
  const std::string& text = node.text();
  const std::string quote = text.size() > longest_quote ? text.substr(0, longest_quote) + "..." : text;
  node.fail("in '" + node.key() + ": " + quote + "': " + error.what());
}

bool is_unclosed(const std::string& text) {
  return std::count(text.begin(), text.end(), '(') > std::count(text.begin(), text.end(), ')');
}

}  // namespace

void Scope::bind(const std::string& name, Expression value) {
  settle(name, value);
  if (!is_name(name)) odd_names_.push_back(name);
}

void Scope::define(const Node& definition) { defined_[definition.key()] = &definition; }

Expression Scope::read(const Node& node) {
  const std::vector<Token> all = tokens(node);
  while (const Node* definition = first_unread(all)) read_definitions(*definition);
  return parse(node);
}

Expression Scope::value_of(const std::string& name) {
  if (bound_.count(name) == 0) read_definitions(*defined_.at(name));
  return bound_.at(name);
}

void Scope::settle(const std::string& name, Expression value) {
  const auto amount = nudges_.extract(name);
  bound_[name] = amount ? value + amount.mapped() : value;
}

std::vector<Token> Scope::tokens(const Node& node) const {
  try {
    return dialect_ ? dialect_(node) : tokens_of(node.text(), odd_names_);
  } catch (const ExpressionError& error) {
    fail_in(node, error);
  }
}

const Node* Scope::first_unread(const std::vector<Token>& tokens) const {
  for (const Token& token : tokens) {
    const auto definition = defined_.find(token.text);
    const bool is_defined = token.kind == Token::Kind::name && definition != defined_.end();
    if (is_defined && bound_.count(token.text) == 0) return definition->second;
  }
  return nullptr;
}

/// A depth-first search with a stack of its own, since a chain of definitions can be thousands long.
void Scope::read_definitions(const Node& first) {
  std::vector<const Node*> path = {&first};
  try {
    while (!path.empty()) {
      const Node& node = *path.back();
      const Node* needed = first_unread(tokens(node));
      if (needed == nullptr) {
        settle(node.key(), parse(node));
        path.pop_back();
        continue;
      }
      std::string circle;
      for (auto link = std::find(path.begin(), path.end(), needed); link != path.end(); ++link) {
        circle += (*link)->key() + " -> ";
      }
      if (!circle.empty())
        needed->fail("the definition of '" + needed->key() + "' is circular: " + circle + needed->key());
      path.push_back(needed);
    }
  } catch (const InputError&) {
    bound_[path.back()->key()] = graph_.constant(NAN);
    throw;
  }
}

Expression Scope::parse(const Node& node) {
  try {
    return parse_expression(tokens(node), graph_, [this](const std::string& name) { return look_up(name); });
  } catch (const ExpressionError& error) {
    fail_in(node, error);
  }
}

Expression Scope::look_up(const std::string& name) {
  used_.insert(name);
  if (const auto found = bound_.find(name); found != bound_.end()) return found->second;
  if (forbidden_.count(name) > 0) throw ExpressionError(forbidden_.at(name));
  std::set<std::string> known = {"pi"};
  for (const auto& entry : bound_) known.insert(entry.first);
  for (const auto& entry : defined_) known.insert(entry.first);
  throw ExpressionError("unknown name '" + name + "'" + suggestion(name, {known.begin(), known.end()}));
}

double read_number(const Node& node, const Unit& unit) {
  if (parse_number(node.text())) return in_si(node, unit);
  Graph graph;
  std::string name;
  const NameLookup note_name = [&](const std::string& used) {
    name = used;
    return graph.input(Opcode::time);
  };
  std::optional<double> value;
  try {
    value = parse_expression(tokens_of(node.text()), graph, note_name).constant();
  } catch (const ExpressionError&) {
    return in_si(node, unit);
  }
  if (name.empty()) return value.value();
  if (name == node.text()) return in_si(node, unit);
  node.fail("'" + node.key() + "' may be an expression of numbers and pi, but cannot use '" + name + "'");
}

void check_commas(const Node& map) {
  const std::vector<Node>& entries = map.entries();
  for (std::size_t i = 0; i + 1 < entries.size(); ++i) {
    if (!entries[i].is_scalar() || !is_unclosed(entries[i].text()) || entries[i + 1].kind() != Node::Kind::empty)
      continue;
    entries[i].fail("inside braces, an expression with a comma needs quotes, as in " + entries[i].key() + ": \"" +
                    entries[i].text() + ", ...\"");
  }
}

const std::vector<Node>& entries_under(const Node& section, const char* key) {
  static const std::vector<Node> none;
  const Node* map = section.find(key);
  if (map == nullptr || map->kind() == Node::Kind::empty) return none;
  check_commas(*map);
  return map->entries();
}

}  // namespace hemiola::detail
