#include "model/reactors/reactor_model.hpp"

namespace hemiola::detail {

ReactorModel::ReactorModel(std::shared_ptr<const SharedMechanism> mechanism, ReactorSettings common,
                           std::vector<SettingPlace> places, const std::vector<Expression>& events, bool is_scaled)
    : mechanism_(std::move(mechanism)), common_(std::move(common)), places_(std::move(places)) {
  const std::shared_ptr<const CompiledMechanism> tables(mechanism_, &mechanism_->tables(is_scaled));
  const CompiledProgram program(*events.front().graph,
                                Reactor::parameters_of(common_.kind, tables->species(), is_scaled),
                                {stores_of(Opcode::store_value, events)});
  code_ = std::make_shared<const ReactorCode>(ReactorCode{common_.kind, is_scaled, tables, program, size_of(events)});
}

ReactorSettings ReactorModel::settings_of(const std::vector<double>& inputs) const {
  ReactorSettings settings = common_;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    if (places_[i]) places_[i](settings) = inputs[i];
  }
  return settings;
}

ModelTraits ReactorModel::traits() const {
  const int species = code_->mechanism->species();
  constexpr double surroundings_over_chemistry = 0.05;
  ModelTraits traits{species + 1,
                     Reactor::parameters_of(common_.kind, species, code_->is_scaled),
                     code_->events,
                     part::slow | part::fast,
                     {surroundings_over_chemistry}};
  traits.is_mass_action = true;
  return traits;
}

void ReactorModel::set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const {
  set_reactor(ensemble, member, mechanism(), settings_of(inputs));
  if (!code_->is_scaled) return;
  ensemble.parameter(member, factor_parameter()) = 1;
  for (const auto& [parameter, value] : choice_of(0)) ensemble.parameter(member, parameter) = value;
}

std::vector<std::pair<int, double>> ReactorModel::choice_of(int reaction) const {
  const int first = traits().parameters - scaling_numbers;
  const auto [forward, backward] = code_->mechanism->slots_of(reaction);
  return {{first + forward_slot, forward}, {first + backward_slot, backward}};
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
