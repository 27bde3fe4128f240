#pragma once

// A premixed hydrogen-air flame in one dimension, at constant pressure and with unity Lewis numbers. In the mass
// coordinate m, for which dm = rho dx, there is no convection, and the enthalpy and each mass fraction u obey
//
//   du/dt = d/dm (rho lambda / cp du/dm) + chemistry.
//
// Chemistry is the fast part, in each cell. Diffusion is the slow part, and is plain host code.

#include <hemiola/gas.hpp>
#include <hemiola/system.hpp>

#include <cmath>
#include <numeric>
#include <vector>

class Flame {
 public:
  static constexpr double pressure = 101325;
  static constexpr double cold = 300;

  /// `conduction` holds the coefficients of ln(lambda / cp), in SI units, as a polynomial in ln(T / 1000 K). The cold
  /// gas fills `length` metres.
  Flame(hemiola::Gas gas, std::vector<double> conduction, int cells, double length)
      : gas_(std::move(gas)),
        conduction_(std::move(conduction)),
        cells_(cells),
        species_(gas_.species()),
        enthalpies_(std::size_t{1} * cells * species_),
        capacities_(species_),
        mixtures_(cells) {
    for (int k = 0; k < species_; ++k) inverse_masses_.push_back(1 / gas_.molar_mass(k));
    fresh_ = state_of(cold, {{"H2", 2}, {"O2", 1}, {"N2", 3.76}});
    cell_mass_ = density(fresh_.data()) * length / cells;
  }

  const hemiola::Gas& gas() const { return gas_; }
  int cells() const { return cells_; }
  int states() const { return species_ + 1; }
  int size() const { return cells_ * states(); }

  /// Hot products in the first tenth of the cells, which blend into the fresh gas.
  std::vector<double> initial() const {
    const std::vector<double> burnt = state_of(2400, {{"H2O", 2}, {"N2", 3.76}});
    std::vector<double> y;
    for (int c = 0; c < cells_; ++c) {
      const double share = 0.5 + 0.5 * std::tanh(((c + 0.5) / cells_ - 0.1) / 0.02);
      for (int i = 0; i < states(); ++i) y.push_back(burnt[i] + share * (fresh_[i] - burnt[i]));
    }
    return y;
  }

  /// The slow part, on this many cells. Nothing passes through either end.
  void diffuse(const double* y, double* dydt, int cells) {
    const int n = states();
    for (int c = 0; c < cells; ++c) mixtures_[c] = mixture(y + c * n, &enthalpies_[c * species_]);
    std::fill_n(dydt, cells * n, 0.0);
    for (int c = 0; c + 1 < cells; ++c) {
      const double rate = (mixtures_[c].conductance + mixtures_[c + 1].conductance) / (2 * cell_mass_ * cell_mass_);
      for (int i = 0; i < n; ++i) {
        const double step =
            i == 0 ? mixtures_[c + 1].enthalpy - mixtures_[c].enthalpy : y[(c + 1) * n + i] - y[c * n + i];
        dydt[c * n + i] += rate * step;
        dydt[(c + 1) * n + i] -= rate * step;
      }
    }
    // The enthalpy that the arriving species do not account for changes the temperature.
    for (int c = 0; c < cells; ++c) {
      double* f = dydt + c * n;
      f[0] = (f[0] - std::inner_product(f + 1, f + n, &enthalpies_[c * species_], 0.0)) / mixtures_[c].capacity;
    }
  }

  /// The system, which refers to this flame.
  template <class ExecutionSpace>
  hemiola::System<ExecutionSpace> system(const ExecutionSpace& space) {
    const Kokkos::View<double**, typename ExecutionSpace::memory_space> pressures("pressures", cells_, 1);
    Kokkos::deep_copy(pressures, pressure);
    hemiola::System flame(space, size());
    flame.set_fast_in_cells(hemiola::Chemistry(gas_, hemiola::Chemistry::Held::pressure), pressures);
    flame.set_slow(hemiola::on_host,
                   [this](double /*t*/, auto y, auto dydt) { diffuse(y.data(), dydt.data(), cells_); });
    return flame;
  }

  /// The length of cold gas that lies before the point where T has risen to 1000 K.
  double unburnt_length(const double* y) const {
    const auto T = [&](int c) { return y[c * states()]; };
    int c = cells_ - 2;
    while (c > 0 && T(c) < 1000) --c;
    return (cells_ - c - 0.5 - (T(c) - 1000) / (T(c) - T(c + 1))) * cell_mass_ / density(fresh_.data());
  }

  /// The moles of an element's atoms, per area.
  double amount_of(const std::string& element, const double* y) const {
    double sum = 0;
    for (int k = 0; k < species_; ++k) {
      const double per_mass = gas_.atoms(k, element) * inverse_masses_[k];
      for (int c = 0; c < cells_; ++c) sum += per_mass * y[c * states() + k + 1];
    }
    return sum * cell_mass_;
  }

 private:
  struct Mixture {
    double enthalpy;
    double capacity;
    double conductance;  ///< rho lambda / cp
  };

  std::vector<double> state_of(double T, const std::map<std::string, double>& moles) const {
    std::vector<double> y(states());
    for (const auto& [name, amount] : moles) y[gas_.index(name) + 1] = amount * gas_.molar_mass(gas_.index(name));
    const double mass = std::accumulate(y.begin(), y.end(), 0.0);
    for (double& fraction : y) fraction /= mass;
    y[0] = T;
    return y;
  }

  double density(const double* y) const {
    constexpr double gas_constant = 8.31446261815324;
    return pressure / (gas_constant * y[0] * std::inner_product(y + 1, y + states(), inverse_masses_.begin(), 0.0));
  }

  Mixture mixture(const double* y, double* enthalpies) {
    gas_.thermo(y[0], enthalpies, capacities_.data());
    const double x = std::log(y[0] / 1000);
    double exponent = 0;
    for (auto a = conduction_.rbegin(); a != conduction_.rend(); ++a) exponent = exponent * x + *a;
    return {std::inner_product(y + 1, y + states(), enthalpies, 0.0),
            std::inner_product(y + 1, y + states(), capacities_.begin(), 0.0), density(y) * std::exp(exponent)};
  }

  hemiola::Gas gas_;
  std::vector<double> conduction_;
  int cells_;
  int species_;
  double cell_mass_;
  std::vector<double> inverse_masses_;
  std::vector<double> fresh_;
  std::vector<double> enthalpies_;
  std::vector<double> capacities_;
  std::vector<Mixture> mixtures_;
};

/// A fit to the stoichiometric flame at 1 atm that Cantera 3.2 computes from its h2o2.yaml, with unity Lewis numbers.
inline std::vector<double> hydrogen_air_conduction() { return {-9.4239, 0.5246, -0.1303, -0.0656}; }
