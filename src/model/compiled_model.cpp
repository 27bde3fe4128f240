#include "model/compiled_model.hpp"

#include "model/equations/failure_advice.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

namespace hemiola::detail {
namespace {

template <class Item>
std::vector<std::string> each(const std::vector<Item>& items, std::string Item::*field) {
  std::vector<std::string> texts;
  for (const Item& item : items) texts.push_back(item.*field);
  return texts;
}

std::string description_of(const EquationSystem& system) {
  const std::size_t copies = 1 + system.directions.size();
  std::set<std::pair<int, int>> rates_of_states;
  std::string parts;
  for (const PartName& name : part_names) {
    const auto terms = system.parts.find(name.part);
    if (terms == system.parts.end()) continue;
    for (const auto& term : terms->second) rates_of_states.emplace(term.first, fastest_rate(name.part));
    parts += fmt::format(", {} {}", copies * terms->second.size(), name.key);
  }
  const char* split = rates_of_states.size() == system.states.size() ? "a component" : "an additive";
  const std::size_t states = copies * system.states.size();
  return fmt::format("model      {} state{}{}", states, states == 1 ? "" : "s",
                     system.is_split ? fmt::format("{}: {} split", parts, split) : ", not split");
}

std::string kinds_of_reactions(const Mechanism& mechanism) {
  std::map<std::string, int> counts;
  for (const Reaction& reaction : mechanism.reactions) ++counts[kind_of(reaction)];
  std::string line;
  for (const auto& [kind, count] : counts) line += fmt::format("{}{} {}", line.empty() ? "" : ", ", count, kind);
  return line.empty() ? "" : "reactions  " + line + "\n";
}

DelayInfo ignition_of(const ReactorModel& reactors) {
  if (!reactors.code()->is_scaled) return {};
  const Mechanism& mechanism = reactors.mechanism();
  DelayInfo delay{{}, reactors.factor_parameter()};
  for (int r = 0; r < size_of(mechanism.reactions); ++r) {
    delay.terms.push_back(
        {fmt::format("S_{}: {}", r + 1, mechanism.equation_of(mechanism.reactions[r])), reactors.choice_of(r)});
  }
  return delay;
}

}  // namespace

TangentLayout CompiledModel::tangent_layout() const {
  const auto* equations = std::get_if<EquationModel>(&rhs);
  return equations != nullptr ? equations->tangent_layout() : TangentLayout();
}

std::string CompiledModel::advice_on(Status status, int state) const {
  const auto* equations = std::get_if<EquationModel>(&rhs);
  if (equations == nullptr) return {};
  const EquationSystem& system = equations->system();
  const int own = equations->order().state[state] % size_of(system.states);
  if (status == Status::not_finite) return advice_on_domains(system, own);
  return status == Status::too_many_steps || status == Status::step_too_small ? advice_on_sliding(system, own) : "";
}

std::vector<std::string> CompiledModel::state_names() const { return each(states, &StateInfo::name); }
std::vector<std::string> CompiledModel::column_names() const { return each(columns, &ColumnInfo::name); }

std::vector<std::string> CompiledModel::names_of(const std::vector<int>& some_states) const {
  std::vector<std::string> names;
  for (const int state : some_states) names.push_back(states[state].name);
  return names;
}

std::vector<std::string> CompiledModel::delay_columns() const {
  return delay ? each(delay->terms, &DelayInfo::Term::column) : std::vector<std::string>();
}

CompiledModel compile_equations(EquationSystem system) {
  constexpr std::size_t worth_partitioning = 50;
  CompiledModel model{EquationModel(std::move(system)), {}};
  const EquationModel& equations = std::get<EquationModel>(model.rhs);
  const EquationSystem& own = equations.system();
  model.traits = equations.traits();

  const std::vector<std::string> names = names_with_tangents(own);
  for (const int state : equations.order().state) {
    model.states.push_back({names[state], state < size_of(own.states) ? Role::state : Role::sensitivity});
  }
  for (int state = 0; state < size_of(names); ++state) {
    model.columns.push_back({names[state], "", equations.order().position[state]});
  }
  model.description = description_of(own);
  model.moving_jumps = moving_jumps_of(own);
  model.has_components = model.has_single_precision = true;
  // Tangents that wake one by one could not share their states' factors.
  model.is_partitioned_by_default = !own.is_split && own.states.size() >= worth_partitioning && own.directions.empty();
  return model;
}

CompiledModel compile_reactors(const ReactorModel& reactors) {
  const Mechanism& mechanism = reactors.mechanism();
  CompiledModel model{reactors, reactors.traits()};

  const auto pressure = [reactors](const std::vector<double>& inputs, const std::vector<double>& state) {
    return pressure_of(reactors.mechanism(), reactors.settings_of(inputs), state);
  };
  model.states = {{"T"}};
  model.columns = {{"T", "K", 0}, {"P", "Pa", -1, pressure}};
  for (const Species& species : mechanism.species) {
    model.columns.push_back({"Y_" + species.name, "kg/kg", size_of(model.states)});
    model.states.push_back({"Y_" + species.name, Role::state, true});
  }
  model.delay = ignition_of(reactors);
  model.time_unit = "s";
  model.description = fmt::format("mechanism  {}: {} species, {} reactions",
                                  std::filesystem::path(mechanism.files[0]).filename().string(),
                                  mechanism.species.size(), mechanism.reactions.size());
  model.details = kinds_of_reactions(mechanism);
  model.largest_for_one_thread = Reactor::largest_for_one_thread;
  return model;
}

}  // namespace hemiola::detail
