#include "model/reactors/settings.hpp"

#include <numeric>

namespace hemiola::detail {
namespace {

double sum(const std::vector<double>& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

std::vector<double> mass_fractions(const Mechanism& mechanism, const GasSettings& gas) {
  std::vector<double> Y = gas.amounts;
  if (gas.basis == GasSettings::Basis::equivalence_ratio) {
    const double fuel_per_oxidizer =
        -gas.phi * oxygen_demand(mechanism, gas.oxidizer) / oxygen_demand(mechanism, gas.fuel);
    const double fuel_scale = fuel_per_oxidizer * sum(gas.oxidizer) / sum(gas.fuel);
    for (std::size_t k = 0; k < Y.size(); ++k) Y[k] = fuel_scale * gas.fuel[k] + gas.oxidizer[k];
  }
  if (gas.basis != GasSettings::Basis::masses) {
    for (std::size_t k = 0; k < Y.size(); ++k) Y[k] *= mechanism.species[k].weight;
  }
  const double total = sum(Y);
  for (double& fraction : Y) fraction /= total;
  return Y;
}

double moles_per_mass(const Mechanism& mechanism, const double* Y) {
  double moles = 0;
  for (const Species& species : mechanism.species) moles += *Y++ / species.weight;
  return moles;
}

}  // namespace

double oxygen_demand(const Mechanism& mechanism, const std::vector<double>& moles) {
  double demand = 0;
  for (std::size_t k = 0; k < moles.size(); ++k) {
    if (moles[k] == 0) continue;
    const Species& s = mechanism.species[k];
    demand += moles[k] * (s.atoms_of("C") + s.atoms_of("S") + s.atoms_of("H") / 4 - s.atoms_of("O") / 2);
  }
  return demand / sum(moles);
}

void set_reactor(Ensemble& ensemble, std::int64_t member, const Mechanism& mechanism, const ReactorSettings& settings) {
  const auto parameter = [&](int index) -> double& { return ensemble.parameter(member, index); };
  const int species = static_cast<int>(mechanism.species.size());
  const double T = settings.gas.T;
  const std::vector<double> Y = mass_fractions(mechanism, settings.gas);

  ensemble.initial(member, 0) = T;
  for (int k = 0; k < species; ++k) ensemble.initial(member, 1 + k) = Y[k];
  parameter(Reactor::pressure_or_density) = settings.kind == ReactorKind::constant_volume
                                                ? settings.P / (gas_constant * T * moles_per_mass(mechanism, Y.data()))
                                                : settings.P;
  parameter(Reactor::initial_temperature) = T;
  parameter(Reactor::wall_temperature) = settings.has_wall ? settings.wall_T : 0;
  parameter(Reactor::wall_rate) = settings.has_wall ? settings.wall_rate : 0;
  if (settings.kind != ReactorKind::stirred) return;

  const std::vector<double> Y_in = mass_fractions(mechanism, settings.inlet);
  double enthalpy = 0;
  for (int k = 0; k < species; ++k) {
    parameter(Reactor::inlet_fractions + k) = Y_in[k];
    if (Y_in[k] != 0)
      enthalpy += Y_in[k] / mechanism.species[k].weight * mechanism.species[k].at(settings.inlet.T).enthalpy;
  }
  parameter(Reactor::inlet_enthalpy) = enthalpy * settings.inlet.T;
  parameter(Reactor::flow_rate) = 1 / settings.residence_time;
}

double pressure_of(const Mechanism& mechanism, const ReactorSettings& settings, const std::vector<double>& state) {
  if (settings.kind != ReactorKind::constant_volume) return settings.P;
  const double initial_moles = moles_per_mass(mechanism, mass_fractions(mechanism, settings.gas).data());
  return settings.P * (state[0] / settings.gas.T) * (moles_per_mass(mechanism, state.data() + 1) / initial_moles);
}

}  // namespace hemiola::detail
