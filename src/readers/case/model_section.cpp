#include "readers/case/model_section.hpp"

#include "model/equations/tangents.hpp"
#include "readers/case/events_section.hpp"
#include "readers/case/sensitivities_section.hpp"
#include "support/suggest.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

void check_name(const Node& entry) {
  const std::string& name = entry.key();
  if (!is_name(name)) {
    entry.fail("'" + name + "' cannot be a name: use letters, digits and '_', with no digit in front" +
               (entry.kind() == Node::Kind::empty ? ". (A colon needs a space after it.)" : ""));
  }
  static const std::map<std::string, const char*> reserved = {{"t", "the time"},
                                                              {"pi", "a constant"},
                                                              {"end", "a member's end"},
                                                              {"member", "a column of the results"},
                                                              {"status", "a column of the results"},
                                                              {"and", "an operator"},
                                                              {"or", "an operator"},
                                                              {"not", "an operator"}};
  if (reserved.count(name) > 0) entry.fail("'" + name + "' is " + reserved.at(name) + "; choose another name");
}

}  // namespace

ModelSection::ModelSection(const Node& section) : section_(section), scope_(*system_.graph) {
  section.allow_only({"parameters", "states", "let", "rhs", "slow", "slow-implicit", "fast", "faster", "fastest"});
  declare_names();

  Problems problems;
  for (const Node& definition : entries("let")) {
    problems.check([&] { system_.names.emplace(scope_.value_of(definition.key()).id, definition.key()); });
  }
  system_.is_split = section.find("rhs") == nullptr;
  if (!system_.is_split) problems.check([&] { read_part(section.at("rhs"), part::slow); });
  for (const PartName& name : part_names) {
    if (const Node* equations = section.find(name.key)) problems.check([&] { read_part(*equations, name.part); });
  }
  problems.check([&] { check_parts(); });
  problems.throw_if_any();
}

void ModelSection::declare_names() {
  Graph& graph = *system_.graph;
  NameMap<const Node*> declared;
  Problems problems;
  for (const char* key : {"parameters", "states", "let"}) {
    for (const Node& entry : entries(key)) {
      problems.check([&] {
        check_name(entry);
        const auto [earlier, is_new] = declared.add(entry.key(), &entry);
        if (!is_new) entry.fail("'" + entry.key() + "' is already declared at " + earlier->where().text());
      });
    }
  }
  problems.throw_if_any();
  if (entries("states").empty()) section_.at("states").fail("the model needs at least one state");

  const auto declare = [&](const char* key, Opcode opcode, std::vector<std::string>& names) {
    for (const Node& entry : entries(key)) {
      const Expression input = graph.input(opcode, static_cast<int>(names.size()));
      names.push_back(entry.key());
      scope_.bind(entry.key(), input);
      inputs_.add(entry.key(), input);
      system_.names.emplace(input.id, entry.key());
      settings_.push_back({entry.key(), si::one, Setting::Range::any, opcode == Opcode::state ? entry.key() : ""});
    }
  };
  scope_.bind("t", graph.input(Opcode::time));
  declare("parameters", Opcode::parameter, system_.parameters);
  declare("states", Opcode::state, system_.states);
  for (const Node& definition : entries("let")) scope_.define(definition);
  has_equation_.resize(system_.states.size());
}

std::optional<int> ModelSection::index_of(const std::string& name, Opcode kind) const {
  const Expression* input = inputs_.find(name);
  if (input == nullptr || (*system_.graph)[input->id].opcode != kind) return std::nullopt;
  return (*system_.graph)[input->id].index;
}

void ModelSection::read_part(const Node& equations, Parts part) {
  if (!system_.is_split && &equations != section_.find("rhs")) {
    equations.fail("'rhs' is the whole of an unsplit model, so '" + equations.key() + "' cannot stand beside it");
  }
  Problems problems;
  for (const Node& equation : entries(equations.key().c_str())) {
    problems.check([&] {
      const std::string& name = equation.key();
      const std::optional<int> state = index_of(name, Opcode::state);
      if (!state) equation.fail("'" + name + "' is not among the states" + suggestions_.for_name(name, system_.states));
      has_equation_[*state] = true;
      system_.parts[part][*state] = scope_.read(equation);
    });
  }
  problems.throw_if_any();
}

void ModelSection::check_parts() const {
  Problems problems;
  auto has_equation = has_equation_.begin();
  for (const Node& state : entries("states")) {
    if (*has_equation++) continue;
    const char* places = system_.is_split ? "'slow' or 'fast'" : "'rhs'";
    problems.add({state.where(), "the state '" + state.key() + "' has no equation under " + places});
  }
  if (section_.find("fastest") != nullptr && section_.find("faster") == nullptr) {
    problems.add({section_.at("fastest").where(), "'fastest' is a fourth rate; the third is 'faster'"});
  }
  problems.throw_if_any();
}

void ModelSection::vary(const Setting& setting, const Node& key) {
  const std::string column = "in_" + setting.name;
  if (index_of(column, Opcode::state))
    key.fail("the results would have two columns '" + column + "'; rename that state");
}

std::vector<std::string> ModelSection::keys_of(const std::string& setting) const {
  return {"model.parameters." + setting, "model.states." + setting};
}

/// A parameter may use other parameters. An initial value may use anything, as it is at the start.
void ModelSection::read_start(const Case& result) {
  Graph& graph = *system_.graph;
  Scope constants(graph);
  Scope start(graph);
  const auto scope_of = [&](const std::string& name) -> Scope& {
    return index_of(name, Opcode::parameter) ? constants : start;
  };
  for (std::size_t j = 0; j < result.sensitivities.size(); ++j) {
    scope_of(result.sensitivities[j]).perturb(result.sensitivities[j], perturbation(j, graph));
  }
  for (std::size_t i = 0; i < result.members.inputs.size(); ++i) {
    const std::string& name = result.members.inputs[i].name;
    if (name != "end") scope_of(name).bind(name, graph.input(Opcode::parameter, static_cast<int>(i)));
  }
  const char* const rule = "a parameter is constant, so it can use only other parameters; put this under 'let'";
  constants.forbid("t", rule);
  start.bind("t", graph.constant(result.start));
  for (const char* key : {"states", "let"}) {
    for (const Node& entry : entries(key)) {
      constants.forbid(entry.key(), rule);
      start.define(entry);
    }
  }
  for (const Node& entry : entries("parameters")) constants.define(entry);

  const auto read_all = [&](const char* key, Scope& scope, std::vector<Expression>& values) {
    Problems problems;
    const std::vector<Node>& given = entries(key);
    for (const Node& entry : given) problems.check([&] { values.push_back(scope.value_of(entry.key())); });
    problems.throw_if_any();
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Node& entry = given[i];
      if (!std::isfinite(values[i].constant().value_or(0)))
        entry.fail("the value of '" + entry.key() + "' is not finite");
      start.bind(entry.key(), values[i]);
    }
  };
  read_all("parameters", constants, system_.parameter_values);
  read_all("states", start, system_.initial_values);

  // `--set` adds a key that is not there, so a slip in a parameter's name would otherwise pass.
  for (const Node& entry : entries("parameters")) {
    const std::string& name = entry.key();
    if (entry.where().line > 0 || scope_.was_used(name) || constants.was_used(name) || start.was_used(name)) continue;
    std::vector<std::string> others = system_.parameters;
    others.erase(std::find(others.begin(), others.end(), name));
    entry.fail("nothing uses the parameter '" + name + "'" + suggestion(name, others));
  }
}

void ModelSection::finish(const Node* events, Case& result) {
  Problems problems;
  if (events != nullptr) problems.check([&] { system_.events = read_events(*events, scope_, system_.states, result); });
  problems.check([&] { read_start(result); });
  problems.throw_if_any();
  add_sensitivities(system_, result.sensitivities);
  result.model = std::make_shared<const CompiledModel>(compile_equations(std::move(system_)));
}

}  // namespace hemiola::detail
