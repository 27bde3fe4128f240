#include "readers/case/model_section.hpp"

#include "models/equations/equation_model.hpp"
#include "models/equations/tangents.hpp"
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
  const std::map<std::string, const char*> reserved = {{"t", "the time"},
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
  std::map<std::string, const Node*> declared;
  Problems problems;
  for (const char* key : {"parameters", "states", "let"}) {
    for (const Node& entry : entries(key)) {
      problems.check([&] {
        check_name(entry);
        const auto [earlier, is_new] = declared.emplace(entry.key(), &entry);
        if (!is_new) entry.fail("'" + entry.key() + "' is already declared at " + earlier->second->where().text());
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
      system_.names.emplace(input.id, entry.key());
      settings_.push_back({entry.key(), si::one, Setting::Range::any});
    }
  };
  scope_.bind("t", graph.input(Opcode::time));
  declare("parameters", Opcode::parameter, system_.parameters);
  declare("states", Opcode::state, system_.states);
  for (const Node& definition : entries("let")) scope_.define(definition);
}

void ModelSection::read_part(const Node& equations, Parts part) {
  if (!system_.is_split && &equations != section_.find("rhs")) {
    equations.fail("'rhs' is the whole of an unsplit model, so '" + equations.key() + "' cannot stand beside it");
  }
  const std::vector<std::string>& states = system_.states;
  Problems problems;
  for (const Node& equation : entries(equations.key().c_str())) {
    problems.check([&] {
      const std::string& name = equation.key();
      const auto state = std::find(states.begin(), states.end(), name);
      if (state == states.end()) equation.fail("'" + name + "' is not among the states" + suggestion(name, states));
      with_equation_.insert(name);
      system_.parts[part][static_cast<int>(state - states.begin())] = scope_.read(equation);
    });
  }
  problems.throw_if_any();
}

void ModelSection::check_parts() const {
  Problems problems;
  for (const Node& state : entries("states")) {
    if (with_equation_.count(state.key()) > 0) continue;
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
  if (with_equation_.count(column) > 0)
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
    return std::count(system_.parameters.begin(), system_.parameters.end(), name) > 0 ? constants : start;
  };
  for (const std::string& name : result.sensitivities) scope_of(name).nudge(name, nudge_of(name, result, graph));
  for (std::size_t i = 0; i < result.members.inputs.size(); ++i) {
    const std::string& name = result.members.inputs[i].name;
    if (name != "end") scope_of(name).bind(name, graph.input(Opcode::parameter, static_cast<int>(i)));
  }
  const std::string rule = "a parameter is constant, so it can use only other parameters; put this under 'let'";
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
    for (const Node& entry : entries(key)) problems.check([&] { values.push_back(scope.value_of(entry.key())); });
    problems.throw_if_any();
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Node& entry = entries(key)[i];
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
  add_tangents(system_, result.sensitivities, static_cast<int>(result.members.inputs.size()));
  result.model = std::make_unique<EquationModel>(std::move(system_));
}

}  // namespace hemiola::detail
