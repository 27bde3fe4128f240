#include "readers/case/box_section.hpp"

#include "model/equations/tangents.hpp"
#include "readers/case/events_section.hpp"
#include "readers/case/sensitivities_section.hpp"
#include "readers/documents/file_search.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

KppMechanism mechanism_of_box(const Node& section, const std::string& case_file, Warnings& warnings) {
  section.allow_only({"mechanism", "T", "initial", "emissions", "deposition", "parameters", "let"});
  const Node& name = section.at("mechanism");
  return read_kpp({path_beside_case(name, case_file), name.where()}, warnings);
}

Expression checked(Expression value, const Node& source, bool may_be_negative) {
  const double number = value.constant().value_or(0);
  if (!std::isfinite(number)) source.fail("the value of '" + source.key() + "' is not finite");
  if (number < 0 && !may_be_negative) source.fail("the value of '" + source.key() + "' is negative");
  return value;
}

}  // namespace

BoxSection::BoxSection(const Node& section, const std::string& case_file, Warnings& warnings)
    : section_(section),
      warnings_(warnings),
      mechanism_(mechanism_of_box(section, case_file, warnings)),
      names_(section, mechanism_, *system_.graph) {
  Problems problems;
  problems.check([&] { initial_ = read_given("initial", true); });
  problems.check([&] { emissions_ = read_given("emissions", false); });
  problems.check([&] { deposition_ = read_given("deposition", false); });

  using Range = Setting::Range;
  settings_ = {{"T", si::kelvin, Range::positive}};
  for (const Node* parameter : names_.parameters()) settings_.push_back({parameter->key(), si::one, Range::any});
  for (std::size_t k = 0; k < mechanism_.species.size(); ++k) {
    const std::string& name = mechanism_.names.names()[k];
    if (name == "member" || name == "status")
      problems.add({mechanism_.species[k].where, "the results already have a column '" + name + "'"});
    const bool is_fixed = mechanism_.species[k].is_fixed;
    Setting amount{name, si::one, Range::not_negative, is_fixed ? "" : name, is_fixed ? nullptr : &amounts_};
    if (name != "T" && name != "end") settings_.push_back(amount);
    amount.name = "initial." + name;
    settings_.push_back(amount);
    if (is_fixed) continue;
    settings_.push_back({"emissions." + name, si::one, Range::any});
    settings_.push_back({"deposition." + name, si::one, Range::not_negative});
  }
  problems.throw_if_any();
}

BoxSection::Given BoxSection::read_given(const char* key, bool allows_fixed) const {
  Given given;
  Problems problems;
  for (const Node& entry : entries_under(section_, key)) {
    if (allows_fixed && lower_case(entry.key()) == "cfactor") continue;
    problems.check([&] {
      const int k = mechanism_.names.species(entry.key(), entry.where());
      if (mechanism_.species[k].is_fixed && !allows_fixed)
        entry.fail(entry.key() + " is a fixed species, which nothing changes");
      if (!given.emplace(k, &entry).second) entry.fail(entry.key() + " is given twice");
    });
  }
  problems.throw_if_any();
  return given;
}

void BoxSection::vary(const Setting& setting, const Node& key) {
  const std::string name =
      begins_with(setting.name, "initial.") ? setting.name.substr(setting.name.find('.') + 1) : setting.name;
  if (setting.name != "T" && !varied_species_.insert(name).second) key.fail("'" + name + "' is varied twice");
}

std::vector<std::string> BoxSection::keys_of(const std::string& setting) const {
  return {"box." + setting, "box.initial." + setting, "box.parameters." + setting};
}

std::optional<Expression> BoxSection::varied(const std::string& setting, const Case& result) const {
  const std::optional<std::size_t> input = result.members.find(setting);
  if (!input) return std::nullopt;
  return system_.graph->input(Opcode::parameter, static_cast<int>(*input));
}

/// Numbers that a member might vary are parameters even where none does, so that it runs alike alone and in a batch.
Expression BoxSection::add_parameter(const std::string& name, Expression value) {
  const Expression parameter = system_.graph->input(Opcode::parameter, static_cast<int>(system_.parameters.size()));
  system_.parameters.push_back(name);
  system_.parameter_values.push_back(value);
  system_.names.emplace(parameter.id, name);
  return parameter;
}

void BoxSection::add_constants(const Case& result) {
  Scope& at_start = names_.at_start();
  Graph& graph = *system_.graph;
  std::optional<Expression> T = varied("T", result);
  if (const Node* given = section_.find("T"))
    T = T.value_or(graph.constant(settings_[0].read(*given, Setting::Source::common)));
  if (T) {
    T = *T + perturbation_of("T", result, graph);
    at_start.bind("TEMP", *T);
    names_.running().bind("TEMP", add_parameter("TEMP", *T));
  } else {
    // It is reported below if anything uses it.
    for (Scope* scope : {&at_start, &names_.running()}) scope->bind("TEMP", graph.constant(300));
  }
  for (const Node* parameter : names_.parameters()) {
    at_start.perturb(parameter->key(), perturbation_of(parameter->key(), result, graph));
    if (const auto own = varied(parameter->key(), result)) at_start.bind(parameter->key(), *own);
  }

  const Node* given = entries_under(section_, "initial").empty() ? nullptr : section_.at("initial").find("CFACTOR");
  if (given == nullptr && mechanism_.cfactor) given = &*mechanism_.cfactor;
  at_start.forbid("CFACTOR", "CFACTOR cannot depend on itself");
  const Expression cfactor = given != nullptr ? checked(at_start.read(*given), *given, false) : graph.constant(1);
  if (cfactor.is(0)) given->fail("CFACTOR must be positive");
  at_start.bind("CFACTOR", cfactor);
  names_.running().bind("CFACTOR", add_parameter("CFACTOR", cfactor));

  Problems problems;
  for (const Node* parameter : names_.parameters()) {
    const std::string& name = parameter->key();
    Expression value = graph.constant(NAN);
    problems.check([&] { value = checked(at_start.value_of(name), *parameter, true); });
    names_.running().bind(name, add_parameter(name, value));
  }
  problems.throw_if_any();
}

void BoxSection::add_species(BoxTerms& terms, const Case& result) {
  Graph& graph = *system_.graph;
  Problems problems;
  for (int k = 0; k < static_cast<int>(mechanism_.species.size()); ++k) {
    const std::string& name = mechanism_.names.names()[k];
    const KppMechanism::Species& species = mechanism_.species[k];
    const Node* given = initial_.count(k) > 0 ? initial_.at(k) : species.initial ? &*species.initial : nullptr;
    Expression value = graph.constant(0);
    if (given != nullptr)
      problems.check([&] { value = checked(names_.at_start().read(*given), *given, !species.is_fixed); });
    if (const std::optional<double> amount = value.constant(); amount && given != nullptr && !species.is_fixed) {
      value = graph.constant(amounts_.take(*amount, given->where(), [&] { return "that of " + name; }));
    }
    common_amounts_.push_back(value);
    Expression change = graph.constant(0);
    for (const std::string& setting : {name, "initial." + name}) {
      if (setting == "T" || setting == "end") continue;
      value = varied(setting, result).value_or(value);
      change = change + perturbation_of(setting, result, graph);
    }
    value = value + change;

    if (species.is_fixed) {
      terms.amounts.push_back(add_parameter(name, value));
    } else {
      terms.amounts.push_back(graph.input(Opcode::state, static_cast<int>(system_.states.size())));
      system_.states.push_back(name);
      system_.initial_values.push_back(value);
      system_.names.emplace(terms.amounts.back().id, name);
    }
    names_.running().bind(name, terms.amounts.back());
  }
  problems.check([&] { amounts_.check(warnings_); });
  problems.throw_if_any();
}

/// The power of ten near the last digit of the largest initial amount, whatever the file's units. The members' amounts
/// count only where there are no others, so that a member runs alike in any batch.
double BoxSection::default_atol(const Members& members) const {
  double common = 0;
  double own = 0;
  for (std::size_t k = 0; k < common_amounts_.size(); ++k) {
    if (mechanism_.species[k].is_fixed) continue;
    common = std::max(common, common_amounts_[k].constant().value_or(0));
    for (const char* prefix : {"", "initial."}) {
      const std::optional<std::size_t> input = members.find(prefix + mechanism_.names.names()[k]);
      if (input) own = std::fmax(own, members.inputs[*input].most);
    }
  }
  const double largest = common > 0 ? common : own > 0 ? own : 1;
  const int magnitude = std::clamp(static_cast<int>(std::floor(std::log10(largest))), -200, 200);
  return parse_number("1e" + std::to_string(magnitude - 14)).value();
}

/// Inline code often gives the amounts of air and water, and without them whole branches would be still.
void BoxSection::report_absent_species(const Members& members) {
  std::set<int> reacting;
  std::set<int> produced;
  for (const KppMechanism::Reaction& reaction : mechanism_.reactions) {
    for (const auto& entry : reaction.reactants) reacting.insert(entry.first);
    for (const auto& [k, gain] : reaction.net) {
      if (gain > 0) produced.insert(k);
    }
  }
  for (int k = 0; k < static_cast<int>(common_amounts_.size()); ++k) {
    const std::string& name = mechanism_.names.names()[k];
    const bool is_given = !common_amounts_[k].is(0) || initial_.count(k) > 0 || varied_species_.count(name) > 0;
    const bool is_fixed = mechanism_.species[k].is_fixed;
    const bool can_rise =
        !is_fixed && (produced.count(k) + emissions_.count(k) > 0 || members.find("emissions." + name));
    const bool matters = names_.running().was_used(name) || (is_fixed && reacting.count(k) > 0);
    if (is_given || can_rise || !matters) continue;
    warnings_.add(mechanism_.species[k].where, "a species that rates need stays at 0; give it under 'initial'", name);
  }
}

std::optional<Expression> BoxSection::surroundings(const char* key, const Given& given, int k, const Case& result) {
  const std::string setting = key + ("." + mechanism_.names.names()[k]);
  const Expression change = perturbation_of(setting, result, *system_.graph);
  if (const auto own = varied(setting, result)) return add_parameter(setting, *own + change);
  if (given.count(k) == 0) return change.is(0) ? std::nullopt : std::optional(add_parameter(setting, change));
  const Expression value = checked(names_.running().read(*given.at(k)), *given.at(k), &given == &emissions_);
  if (value.constant()) return add_parameter(setting, value + change);
  return change.is(0) ? value : value + add_parameter(setting, change);
}

void BoxSection::finish(const Node* events, Case& result) {
  Scope& scope = names_.running();
  add_constants(result);
  BoxTerms terms{{}, {}, scope.value_of("CFACTOR")};
  Problems problems;
  problems.check([&] { add_species(terms, result); });
  for (const KppMechanism::Reaction& reaction : mechanism_.reactions) {
    problems.check([&] { terms.rate_constants.push_back(scope.value_of(reaction.rate.key())); });
  }
  for (int k = 0; k < static_cast<int>(terms.amounts.size()); ++k) {
    problems.check([&] {
      const std::optional<Expression> source = surroundings("emissions", emissions_, k, result);
      const std::optional<Expression> loss = surroundings("deposition", deposition_, k, result);
      const Expression zero = system_.graph->constant(0);
      const Expression amount = terms.amounts[k];
      if (source || loss)
        system_.parts[part::slow][(*system_.graph)[amount.id].index] =
            source.value_or(zero) - loss.value_or(zero) * amount;
    });
  }
  if (events != nullptr) problems.check([&] { system_.events = read_events(*events, scope, system_.states, result); });
  const bool has_T = section_.find("T") != nullptr || result.members.find("T");
  if (!has_T && (scope.was_used("TEMP") || names_.at_start().was_used("TEMP"))) {
    problems.add({section_.where(), "the rates use TEMP, so the box needs 'T', here or among the members"});
  }
  problems.throw_if_any();

  for (std::size_t r = 0; r < terms.rate_constants.size(); ++r) {
    problems.check([&] { checked(terms.rate_constants[r], mechanism_.reactions[r].rate, true); });
  }
  problems.throw_if_any();
  names_.report_unused(warnings_);
  report_absent_species(result.members);
  result.solver.options.atol = default_atol(result.members);
  system_.parts[part::fast] = mass_action(mechanism_, terms);
  add_sensitivities(system_, result.sensitivities);
  result.input_files.insert(result.input_files.end(), mechanism_.files.begin(), mechanism_.files.end());
  result.model =
      std::make_shared<const CompiledModel>(compile_box(std::move(system_), mechanism_, names_.follows_the_sun()));
}

}  // namespace hemiola::detail
