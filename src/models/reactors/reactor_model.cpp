#include "models/reactors/reactor_model.hpp"

#include <fmt/format.h>

#include <filesystem>

namespace hemiola::detail {

ReactorModel::ReactorModel(Mechanism mechanism, ReactorSettings common, std::vector<SettingPlace> places,
                           const Graph& graph, const std::vector<Expression>& events, bool is_scaled)
    : mechanism_(std::move(mechanism)),
      common_(std::move(common)),
      places_(std::move(places)),
      compiled_{common_.kind,
                is_scaled,
                CompiledMechanism(mechanism_, is_scaled),
                {graph,
                 Reactor::parameters_of(common_.kind, static_cast<int>(mechanism_.species.size()), is_scaled),
                 {stores_of(Opcode::store_value, events)}},
                static_cast<int>(events.size())} {}

ReactorSettings ReactorModel::settings_of(const std::vector<double>& inputs) const {
  ReactorSettings settings = common_;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    if (places_[i]) places_[i](settings) = inputs[i];
  }
  return settings;
}

ModelTraits ReactorModel::traits() const {
  const int species = compiled_.mechanism.species();
  constexpr double surroundings_over_chemistry = 0.05;
  return {species + 1,
          Reactor::parameters_of(common_.kind, species, compiled_.is_scaled),
          compiled_.events,
          part::slow | part::fast,
          {surroundings_over_chemistry}};
}

std::vector<std::string> ReactorModel::state_names() const {
  std::vector<std::string> names = {"T"};
  for (const Species& species : mechanism_.species) names.push_back("Y_" + species.name);
  return names;
}

void ReactorModel::set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const {
  set_reactor(ensemble, member, mechanism_, settings_of(inputs));
  if (compiled_.is_scaled) scale_reaction(ensemble, member, 0, 1);
}

void ReactorModel::scale_reaction(Ensemble& ensemble, std::int64_t member, int reaction, double factor) const {
  const int first = Access::data(ensemble).parameters - scaling_numbers;
  const auto [forward, backward] = compiled_.mechanism.slots_of(reaction);
  ensemble.parameter(member, first + scaling_factor) = factor;
  ensemble.parameter(member, first + forward_slot) = forward;
  ensemble.parameter(member, first + backward_slot) = backward;
}

std::vector<std::string> ReactorModel::columns() const {
  std::vector<std::string> names = state_names();
  names.insert(names.begin() + 1, "P");
  return names;
}

void ReactorModel::fill_columns(const std::vector<double>& inputs, const std::vector<double>& state,
                                std::vector<double>& values) const {
  values = state;
  values.insert(values.begin() + 1, pressure_of(mechanism_, settings_of(inputs), state));
}

std::vector<std::string> ReactorModel::units() const {
  std::vector<std::string> names = {"K", "Pa"};
  names.resize(2 + mechanism_.species.size(), "kg/kg");
  return names;
}

std::string ReactorModel::description() const {
  return fmt::format("mechanism  {}: {} species, {} reactions",
                     std::filesystem::path(mechanism_.files[0]).filename().string(), mechanism_.species.size(),
                     mechanism_.reactions.size());
}

std::map<std::string, int> ReactorModel::reaction_kinds() const {
  std::map<std::string, int> kinds;
  for (const Reaction& reaction : mechanism_.reactions) ++kinds[kind_of(reaction)];
  return kinds;
}

std::map<std::string, Expression> reactor_quantities(Graph& graph, const Mechanism& mechanism, ReactorKind kind) {
  const Expression T = graph.input(Opcode::state, 0);
  std::map<std::string, Expression> quantities = {{"T", T}};
  Expression moles = graph.constant(0);
  int state = 0;
  for (const Species& species : mechanism.species) {
    const Expression Y = quantities["Y_" + species.name] = graph.input(Opcode::state, ++state);
    moles = moles + Y / graph.constant(species.weight);
  }
  for (const Species& species : mechanism.species) {
    quantities["X_" + species.name] = quantities["Y_" + species.name] / graph.constant(species.weight) / moles;
  }
  const Expression fixed = graph.input(Opcode::parameter, Reactor::pressure_or_density);
  quantities["P"] = kind == ReactorKind::constant_volume ? fixed * graph.constant(gas_constant) * T * moles : fixed;
  return quantities;
}

Expression ignition_event(Graph& graph) {
  const Expression start = graph.input(Opcode::parameter, Reactor::initial_temperature);
  return graph.input(Opcode::state, 0) - (start + graph.constant(ignition_rise));
}

}  // namespace hemiola::detail
