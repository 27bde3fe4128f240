#include "readers/case/scope.hpp"

#include "expression/parser.hpp"
#include "support/text.hpp"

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
  settle(name, entries_[name], value);
  if (!is_name(name)) odd_names_.push_back(name);
}

void Scope::define(const Node& definition) { entries_[definition.key()].definition = &definition; }

Expression Scope::read(const Node& node) { return read(node, nullptr); }

Expression Scope::value_of(const std::string& name) {
  Entry& entry = *entries_.find(name);
  return entry.value ? *entry.value : read(*entry.definition, &entry);
}

void Scope::settle(const std::string& name, Entry& entry, Expression value) {
  const auto amount = perturbations_.extract(name);
  entry.value = amount ? value + amount.mapped() : value;
  entry.is_being_read = false;
}

std::vector<Token> Scope::tokens(const Node& node) const {
  try {
    return dialect_ ? dialect_(node) : tokens_of(node.text(), odd_names_);
  } catch (const ExpressionError& error) {
    fail_in(node, error);
  }
}

Scope::Entry* Scope::next_unread(Pending& pending) {
  for (; pending.next < pending.tokens.size(); ++pending.next) {
    const Token& token = pending.tokens[pending.next];
    Entry* entry = token.kind == Token::Kind::name ? entries_.find(token.text) : nullptr;
    if (entry != nullptr && !entry->value) return entry;
  }
  return nullptr;
}

/// A depth-first search with a stack of its own, since a chain of definitions can be thousands long.
Expression Scope::read(const Node& node, Entry* entry) {
  std::vector<Pending> path;
  const auto enter = [&](const Node& next, Entry* its_entry) {
    if (its_entry != nullptr) its_entry->is_being_read = true;
    Pending& pending = path.emplace_back(Pending{&next, its_entry, {}, 0});
    pending.tokens = tokens(next);
  };
  const auto refuse_circle = [&](const Entry& needed) {
    std::string circle;
    const auto is_needed = [&](const Pending& link) { return link.entry == &needed; };
    for (auto link = std::find_if(path.begin(), path.end(), is_needed); link != path.end(); ++link) {
      circle += link->node->key() + " -> ";
    }
    const std::string& name = needed.definition->key();
    needed.definition->fail("the definition of '" + name + "' is circular: " + circle + name);
  };
  try {
    for (enter(node, entry);;) {
      Pending& pending = path.back();
      if (Entry* needed = next_unread(pending)) {
        if (needed->is_being_read) refuse_circle(*needed);
        enter(*needed->definition, needed);
        continue;
      }
      const Expression value = parse(pending);
      if (pending.entry != nullptr) settle(pending.node->key(), *pending.entry, value);
      if (path.size() == 1) return entry != nullptr ? *entry->value : value;
      path.pop_back();
    }
  } catch (const InputError&) {
    for (const Pending& pending : path) {
      if (pending.entry != nullptr) pending.entry->is_being_read = false;
    }
    if (path.back().entry != nullptr) path.back().entry->value = graph_.constant(NAN);
    throw;
  }
}

Expression Scope::parse(const Pending& pending) {
  try {
    return parse_expression(pending.tokens, graph_, [this](const std::string& name) { return look_up(name); });
  } catch (const ExpressionError& error) {
    fail_in(*pending.node, error);
  }
}

Expression Scope::look_up(const std::string& name) {
  if (Entry* found = entries_.find(name)) {
    found->is_used = true;
    return *found->value;
  }
  if (const char* const* reason = forbidden_.find(name)) throw ExpressionError(*reason);
  std::vector<std::string> known = {"pi"};
  if (!suggestions_.are_spent()) {
    for (const auto& entry : entries_.entries()) known.push_back(entry.first);
  }
  std::sort(known.begin(), known.end());
  throw ExpressionError("unknown name '" + name + "'" + suggestions_.for_name(name, known));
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
