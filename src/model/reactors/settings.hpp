#pragma once

#include <hemiola/detail/chemistry/reactor.hpp>
#include <hemiola/ensemble.hpp>

#include "chemistry/mechanism.hpp"

#include <limits>

namespace hemiola::detail {

inline constexpr double unset = std::numeric_limits<double>::quiet_NaN();

/// How far the temperature must rise above its start to count as ignition, in K.
inline constexpr double ignition_rise = 400;

struct GasSettings {
  enum class Basis { none, moles, masses, equivalence_ratio };

  double T = unset;
  Basis basis = Basis::none;
  std::vector<double> amounts;  ///< Moles or masses of each species, to any scale.
  std::vector<double> fuel;     ///< Moles.
  std::vector<double> oxidizer;
  double phi = unset;
};

/// One reactor in a user's terms, in SI units.
struct ReactorSettings {
  ReactorKind kind = ReactorKind::constant_pressure;
  GasSettings gas;
  double P = unset;
  bool has_wall = false;
  double wall_T = unset;
  double wall_rate = unset;
  double residence_time = unset;
  GasSettings inlet;
};

/// The moles of O2 that burn a mole of this mixture to CO2, H2O and SO2; negative if it has oxygen to spare.
double oxygen_demand(const Mechanism& mechanism, const std::vector<double>& moles);

void set_reactor(Ensemble& ensemble, std::int64_t member, const Mechanism& mechanism, const ReactorSettings& settings);

/// The pressure of a reactor in the state (T, Y_1, ...).
double pressure_of(const Mechanism& mechanism, const ReactorSettings& settings, const std::vector<double>& state);

}  // namespace hemiola::detail
