#include <hemiola/generated_chemistry.hpp>

#include "gas/native_cells.hpp"
#include "gpu/unavailable.hpp"
#include "readers/gas/mechanism_file.hpp"
#include "support/suggest.hpp"

namespace hemiola {
namespace detail {
namespace {

GasData read_gas(const std::string& path, const std::string& phase_or_thermo) {
  const NamedFile file{path, {path}};
  const Node phase(Node::Kind::scalar, "phase", {path}, phase_or_thermo);
  Warnings warnings;
  const Mechanism mechanism = phase_or_thermo.empty() ? read_mechanism(file, warnings)
                              : is_cantera_yaml(file)
                                  ? read_mechanism(file, warnings, &phase)
                                  : read_mechanism(file, warnings, nullptr, NamedFile{phase_or_thermo, {path}});
  return {mechanism, CompiledMechanism(mechanism), warnings.brief()};
}

/// A Placer with the manners of a Mirror.
struct MirrorOfPlacer {
  const Placer& place;

  template <class T>
  const T* input(const std::vector<T>& host) const {
    return static_cast<const T*>(place(host.data(), host.size() * sizeof(T)));
  }
};

}  // namespace

Reactor place_reactor(const Chemistry& chemistry, const Placer& place) {
  const bool is_rigid = chemistry.held == Chemistry::Held::density;
  const MirrorOfPlacer mirror{place};
  return {is_rigid ? ReactorKind::constant_volume : ReactorKind::constant_pressure,
          Access::data(chemistry.gas)->compiled.tables(mirror)};
}

void check_fingerprint(const Gas& gas, std::uint64_t fingerprint) {
  if (Access::data(gas)->compiled.fingerprint() == fingerprint) return;
  throw std::invalid_argument(Access::data(gas)->mechanism.files[0] +
                              ": the kernels were generated for other species or reactions; run `hemiola generate` "
                              "on a case with this mechanism");
}

std::unique_ptr<CellRunner> make_chemistry_runner(const CompiledSpace& space, const Chemistry& chemistry,
                                                  std::int64_t cells, const Options& options) {
  const auto make = [&](const auto& instance) {
    if constexpr (!runs_on_host<std::decay_t<decltype(instance)>>) {
      try {
        return make_native_cells(instance, chemistry, cells, options);
      } catch (const gpu::Unavailable&) {  // NOLINT(bugprone-empty-catch): the precompiled kernels serve too.
      }
    }
    return make_reactor_cells<Reactor>(instance, chemistry, cells, options);
  };
  return std::visit(make, space);
}

}  // namespace detail

Gas::Gas(const std::string& path, const std::string& phase_or_thermo)
    : data_(std::make_shared<detail::GasData>(detail::read_gas(path, phase_or_thermo))) {}

const std::string& Gas::warnings() const { return data_->warnings; }

int Gas::species() const { return data_->compiled.species(); }

const std::string& Gas::name(int k) const { return data_->mechanism.species.at(k).name; }

int Gas::index(const std::string& name) const {
  const std::vector<std::string> names = data_->mechanism.species_names();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<int>(found - names.begin());
  throw std::invalid_argument(data_->mechanism.files[0] + ": there is no species '" + name + "'" +
                              detail::suggestion(name, names));
}

double Gas::molar_mass(int k) const { return data_->mechanism.species.at(k).weight; }

double Gas::atoms(int k, const std::string& element) const { return data_->mechanism.species.at(k).atoms_of(element); }

void Gas::thermo(double T, double* enthalpies, double* heat_capacities) const {
  const detail::Temperature<double> temperature(T);
  for (const detail::Species& one : data_->mechanism.species) {
    const detail::SpeciesThermo<double> thermo({0, detail::size_of(one.thermo), true}, one.thermo.data(), temperature);
    const double per_mass = detail::gas_constant / one.weight;
    *enthalpies++ = per_mass * T * thermo.enthalpy();
    *heat_capacities++ = per_mass * thermo.heat_capacity();
  }
}

}  // namespace hemiola
