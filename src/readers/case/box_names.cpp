#include "readers/case/box_names.hpp"

#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

constexpr const char* changes_in_time = "parameters and initial values cannot use what changes in time";

/// KPP's sunlight, from 4:30 to 19:30.
constexpr const char* daylight =
    "if(abs(modulo(t/3600, 24) - 12) < 7.5, (1 + cos(pi*((modulo(t/3600, 24) - 12)/7.5)^2))/2, 0)";

}  // namespace

BoxNames::BoxNames(const Node& section, const KppMechanism& mechanism, Graph& graph)
    : language_(mechanism.names), at_start_(graph), running_(graph) {
  const auto dialect = [this](const Node& node) {
    return language_.translate(node.text(), own_rates_.count(&node) > 0);
  };
  at_start_.set_dialect(dialect);
  running_.set_dialect(dialect);
  for (const char* name : {"t", "pi", "TEMP", "CFACTOR"}) {
    const std::optional<int> k = mechanism.names.find_exactly(name);
    if (!language_.declare(name))
      throw InputError(mechanism.species[*k].where, "a species cannot be named " + std::string(name));
  }
  running_.bind("t", graph.input(Opcode::time));
  at_start_.forbid("t", changes_in_time);
  for (const std::string& name : mechanism.names.names())
    at_start_.forbid(name, "parameters and initial values cannot use a species");

  Problems problems;
  for (const Node& entry : entries_under(section, "parameters")) {
    problems.check([&] { at_start_.define(*parameters_.emplace_back(&declare(entry))); });
  }
  for (const Node& entry : entries_under(section, "let")) {
    problems.check([&] {
      if (!language_.define_function(entry)) define_changing(declare(entry));
    });
  }
  problems.throw_if_any();

  // The case's own definitions come before these.
  own_definitions_ = definitions_.size();
  if (language_.declare("T")) {
    const Node& alias = definitions_.emplace_back(Node::Kind::scalar, "T", section.where(), "TEMP");
    at_start_.define(alias);
    running_.define(alias);
  }
  const auto provide = [&](const char* name, const char* text) {
    if (language_.knows(name)) return false;
    define_changing(declare({Node::Kind::scalar, name, section.where(), text}));
    return true;
  };
  provide("TIME", "t");
  has_own_sun_ = provide("SUN", daylight);
  for (const KppMechanism::Reaction& reaction : mechanism.reactions) {
    if (!language_.declare(reaction.rate.key())) {
      replaced_rates_.insert(reaction.rate.key());
      continue;
    }
    define_changing(reaction.rate);
    own_rates_.insert(&reaction.rate);
  }
}

void BoxNames::report_unused(Warnings& warnings) const {
  for (std::size_t i = 0; i < own_definitions_; ++i) {
    const std::string& name = definitions_[i].key();
    if (!running_.was_used(name) && !at_start_.was_used(name) && replaced_rates_.count(name) == 0)
      warnings.add(definitions_[i].where(), "nothing uses a definition", name);
  }
}

/// A name may be an array's element, such as J(4).
const Node& BoxNames::declare(const Node& definition) {
  std::string name = definition.key();
  name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
  const std::string stem = name.substr(0, name.find('('));
  if (!is_name(stem) || (stem != name && name.back() != ')')) {
    definition.fail(in_quotes(name) +
                    " is no name, array element or function; inside braces, a key with a comma needs quotes");
  }
  if (lower_case(stem) == "rconst") name.replace(0, stem.size(), "RCONST");
  if (language_.is_species(name)) definition.fail(name + " is a species; give its amount under 'initial'");
  if (name == "T" || name == "end" || !language_.declare(name)) {
    definition.fail("the name '" + name + "' is taken" +
                    (name == "TEMP" || name == "T" ? "; give it as the box's 'T'" : ""));
  }
  return definitions_.emplace_back(Node::Kind::scalar, name, definition.where(), definition.text());
}

void BoxNames::define_changing(const Node& definition) {
  running_.define(definition);
  at_start_.forbid(definition.key(), changes_in_time);
}

}  // namespace hemiola::detail
