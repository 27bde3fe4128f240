#include "readers/case/reactor_section.hpp"

#include "readers/case/composition.hpp"
#include "readers/case/events_section.hpp"
#include "readers/documents/file_search.hpp"
#include "support/text.hpp"

namespace hemiola::detail {
namespace {

using Basis = GasSettings::Basis;

void require_stirred(const ReactorSettings& settings, const Node& key) {
  if (settings.kind != ReactorKind::stirred) key.fail("'" + key.key() + "' needs 'kind: stirred'");
}

void check_keys(const Node& section) {
  section.allow_only({"mechanism", "phase", "thermo", "kind", "T", "P", "X", "Y", "fuel", "oxidizer", "phi", "wall",
                      "residence-time", "inlet"});
  if (const Node* wall = section.find("wall")) wall->allow_only({"T", "rate"});
  if (const Node* inlet = section.find("inlet")) inlet->allow_only({"T", "X", "Y", "fuel", "oxidizer", "phi"});
}

}  // namespace

std::shared_ptr<const SharedMechanism> read_mechanism_of(const Node& section, const std::string& case_file,
                                                         Warnings& warnings, MechanismCache* cache) {
  check_keys(section);
  const Node& name = section.at("mechanism");
  const NamedFile file{find_mechanism(name, case_file), name.where()};
  std::optional<NamedFile> thermo;
  if (const Node* data = section.find("thermo")) thermo = {find_thermo(*data, case_file, file.path), data->where()};
  const Node* phase = section.find("phase");
  if (cache != nullptr) return cache->read(file, warnings, phase, thermo);
  return std::make_shared<const SharedMechanism>(read_mechanism(file, warnings, phase, thermo));
}

ReactorSection::ReactorSection(const Node& section, const std::string& case_file, Warnings& warnings,
                               MechanismCache* cache)
    : section_(section),
      warnings_(warnings),
      shared_(read_mechanism_of(section, case_file, warnings, cache)),
      mechanism_(shared_->mechanism()) {
  common_.gas.amounts.resize(mechanism_.species.size());
  common_.inlet.amounts.resize(mechanism_.species.size());
  list_settings();
  read_common();
}

void ReactorSection::list_settings() {
  using Range = Setting::Range;
  const auto add = [&](const Setting& setting, const SettingPlace& place) {
    settings_.push_back(setting);
    places_[setting.name] = place;
  };
  const auto field = [](double ReactorSettings::*member) {
    return [member](ReactorSettings& s) -> double& { return s.*member; };
  };
  const auto add_gas = [&](const std::string& prefix, GasSettings ReactorSettings::*gas, Mixture& mixture) {
    const auto shown_as = [&](const std::string& column) { return prefix.empty() ? column : ""; };
    add({prefix + "T", si::kelvin, Range::positive, shown_as("T")},
        [gas](ReactorSettings& s) -> double& { return (s.*gas).T; });
    add({prefix + "phi", si::one, Range::not_negative, shown_as("Y_" + mechanism_.species.at(0).name)},
        [gas](ReactorSettings& s) -> double& { return (s.*gas).phi; });
    for (const char* basis : {"X.", "Y."}) {
      for (std::size_t k = 0; k < mechanism_.species.size(); ++k) {
        const std::string& name = mechanism_.species[k].name;
        add({prefix + basis + name, si::one, Range::not_negative, shown_as("Y_" + name), &mixture.amounts},
            [gas, k](ReactorSettings& s) -> double& { return (s.*gas).amounts[k]; });
      }
    }
  };
  add_gas("", &ReactorSettings::gas, gas_);
  add({"P", si::pascal, Range::positive, "P"}, field(&ReactorSettings::P));
  add({"wall.T", si::kelvin, Range::positive}, field(&ReactorSettings::wall_T));
  add({"wall.rate", si::per_second, Range::not_negative}, field(&ReactorSettings::wall_rate));
  add({"residence-time", si::second, Range::positive}, field(&ReactorSettings::residence_time));
  add_gas("inlet.", &ReactorSettings::inlet, inlet_);
}

void ReactorSection::read_common() {
  if (const Node* kind = section_.find("kind")) {
    common_.kind = static_cast<ReactorKind>(kind->choice({"constant-pressure", "constant-volume", "stirred"}));
  }
  Problems problems;
  problems.check([&] { read_values(section_, ""); });
  problems.check([&] { read_composition(section_, mechanism_, common_.gas, gas_.amounts); });
  if (const Node* wall = section_.find("wall")) {
    common_.has_wall = true;
    problems.check([&] { read_values(*wall, "wall."); });
  }
  if (const Node* time = section_.find("residence-time")) problems.check([&] { require_stirred(common_, *time); });
  if (const Node* inlet = section_.find("inlet")) {
    problems.check([&] { require_stirred(common_, *inlet); });
    problems.check([&] { read_values(*inlet, "inlet."); });
    problems.check([&] { read_composition(*inlet, mechanism_, common_.inlet, inlet_.amounts); });
  }
  problems.throw_if_any();
}

void ReactorSection::read_values(const Node& map, const std::string& prefix) {
  Problems problems;
  for (const Setting& setting : settings_) {
    const Node* entry = begins_with(setting.name, prefix) ? map.find(setting.name.substr(prefix.size())) : nullptr;
    if (entry == nullptr) continue;
    given_.insert(setting.name);
    problems.check([&] { places_.at(setting.name)(common_) = setting.read(*entry, Setting::Source::common); });
  }
  problems.throw_if_any();
}

void ReactorSection::vary(const Setting& setting, const Node& key) {
  if (setting.name == "residence-time" || begins_with(setting.name, "inlet.")) require_stirred(common_, key);
  common_.has_wall = common_.has_wall || begins_with(setting.name, "wall.");
  admit_composition(setting.name, key);
  given_.insert(setting.name);
}

void ReactorSection::admit_composition(const std::string& name, const Node& key) {
  const bool of_inlet = begins_with(name, "inlet.");
  const std::string local = of_inlet ? name.substr(name.find('.') + 1) : name;
  if (local == "phi" && (of_inlet ? common_.inlet : common_.gas).basis != Basis::equivalence_ratio) {
    key.fail("'" + name + "' needs 'fuel' and 'oxidizer'");
  }
  Mixture& mixture = of_inlet ? inlet_ : gas_;
  mixture.varies_phi = mixture.varies_phi || local == "phi";
  if (!begins_with(local, "X.") && !begins_with(local, "Y.")) return;
  mixture.varied[local[0]].emplace_back(Node::Kind::empty, name, key.where());
}

/// Varied amounts must be in the same terms as the rest of their mixture, if they leave a rest.
void ReactorSection::settle_composition(const Mixture& mixture, GasSettings& gas) const {
  for (const auto& [letter, keys] : mixture.varied) {
    const Basis basis = letter == 'X' ? Basis::moles : Basis::masses;
    const bool is_whole = keys.size() == mechanism_.species.size() && mixture.varied.size() == 1 && !mixture.varies_phi;
    if (gas.basis != Basis::none && gas.basis != basis && !is_whole) {
      keys[0].fail("'" + keys[0].key() + "' needs the rest of the mixture to be given as " + letter + " too");
    }
    gas.basis = basis;
  }
  mixture.amounts.check(warnings_);
}

void ReactorSection::check_complete() const {
  Problems problems;
  const auto require = [&](const char* group, const std::string& what, bool is_given) {
    const Node* node = section_.find(group);
    if (!is_given) problems.add({(node != nullptr ? *node : section_).where(), "the reactor needs " + what});
  };
  const auto require_setting = [&](const char* group, const std::string& name) {
    require(group, "'" + name + "', here or among the members", given_.count(name) > 0);
  };
  const auto require_gas = [&](const char* group, const std::string& prefix, const GasSettings& gas) {
    require_setting(group, prefix + "T");
    require(group, "a composition: " + prefix + "X, Y, or fuel, oxidizer and phi", gas.basis != Basis::none);
    if (gas.basis == Basis::equivalence_ratio) require_setting(group, prefix + "phi");
  };

  require_gas("", "", common_.gas);
  require_setting("", "P");
  if (common_.has_wall) {
    require_setting("wall", "wall.T");
    require_setting("wall", "wall.rate");
  }
  if (common_.kind == ReactorKind::stirred) {
    require_setting("kind", "residence-time");
    require_gas("inlet", "inlet.", common_.inlet);
  }
  problems.throw_if_any();
}

void ReactorSection::finish(const Node* events, Case& result) {
  constexpr double reactor_atol = 1e-13;
  settle_composition(gas_, common_.gas);
  settle_composition(inlet_, common_.inlet);
  check_complete();
  result.input_files.insert(result.input_files.end(), mechanism_.files.begin(), mechanism_.files.end());
  result.solver.options.atol = reactor_atol;

  Graph graph;
  std::vector<Expression> functions = {ignition_event(graph)};
  result.event_names = {"ignition"};
  result.solver.options.events = {{Event::Direction::up, false}};
  if (events != nullptr) {
    Scope scope(graph);
    std::vector<std::string> columns;
    scope.bind("t", graph.input(Opcode::time));
    for (const auto& [name, value] : reactor_quantities(graph, mechanism_, common_.kind)) {
      scope.bind(name, value);
      columns.push_back(name);
    }
    for (const Expression function : read_events(*events, scope, columns, result)) functions.push_back(function);
  }

  std::vector<SettingPlace> places;
  for (const Members::Input& input : result.members.inputs) places.push_back(places_[input.name]);
  const bool is_scaled = !result.sensitivities.empty() && !mechanism_.reactions.empty();
  result.model =
      std::make_shared<const CompiledModel>(compile_reactors({shared_, common_, places, functions, is_scaled}));
}

}  // namespace hemiola::detail
