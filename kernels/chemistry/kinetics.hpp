#pragma once

#include <hemiola/kernels/chemistry/cold_mass_action.hpp>
#include <hemiola/kernels/chemistry/power_law.hpp>
#include <hemiola/kernels/chemistry/rate_constants.hpp>

namespace hemiola::detail {

/// The molar production rates of a mechanism at given concentrations and temperature, and their exact derivatives.
/// No concentration is clipped, so a rate takes from one species what it gives to others.
template <class Real, class Team, class Elementary = MassAction<Real, Team>>
struct Kinetics : private ReactionTerms<Vector<Real>> {
  using Terms = ReactionTerms<Vector<Real>>;

  using Terms::concentration;  ///< Set by the caller.
  using Terms::production;
  Vector<Real> enthalpy;       ///< h / RT
  Vector<Real> heat_capacity;  ///< cp / R

  // The derivatives of `production` that are not in the matrix.
  using Terms::by_temperature;
  Vector<Real> by_total;  ///< By the total concentration, through third bodies.

  /// `arena` is the team's shared one. `scaling` holds the members' Scaling, or is empty.
  KOKKOS_FUNCTION Kinetics(const KineticsTables& tables, Team team, Arena& arena, Vector<const Real> scaling)
      : Kinetics(tables, team, arena, scaling, RateConstants<Real>(tables, arena)) {}

  /// Sets `enthalpy`, `heat_capacity` and `production`. With `derivatives`, it also sets `by_temperature` and
  /// `by_total`, and adds the derivatives by each concentration to `jacobian`, which must be 0.
  template <bool derivatives>
  HEMIOLA_OUTLINED void evaluate(const Temperature<Real>& T, Real total, Vector<Real> jacobian) const {
    const GasState<Real> gas{T, concentration, total, enthalpy};
    team_.barrier();
    k_.template prepare<derivatives>(team_, *tables_, gas);
    prepare_species<derivatives>(T);
    team_.barrier();
    k_.template complete<derivatives>(team_, *tables_, gas);
    team_.barrier();
    if (scaling_.data() != nullptr) {
      if (team_.leads()) k_.scale(*tables_, scaling_, derivatives);
      team_.barrier();
    }
    elementary_.template add<derivatives>(terms(), jacobian);
    team_.barrier();
    if (team_.leads() && any(gas.is_cold())) react_in_the_cold<derivatives>(gas, jacobian);
    if (team_.leads() && tables_->global_reactions > 0) react_globally<derivatives>(gas, jacobian);
    if (team_.leads() && derivatives) add_law_derivatives(jacobian);
    team_.barrier();
  }

 private:
  KOKKOS_FUNCTION Kinetics(const KineticsTables& tables, Team team, Arena& arena, Vector<const Real> scaling,
                           const RateConstants<Real>& k)
      : Terms{arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              arena.take<Real>(tables.species),
              k.value,
              k.log_slope,
              arena.take<Real>(tables.exponentials + tables.laws)},
        enthalpy(arena.take<Real>(tables.species)),
        heat_capacity(arena.take<Real>(tables.species)),
        by_total(arena.take<Real>(tables.species)),
        tables_(&tables),
        scaling_(scaling),
        k_(k),
        elementary_(tables, team, arena),
        power_law_(tables, arena),
        team_(team) {}

  HEMIOLA_INLINE const Terms& terms() const { return *this; }

  template <bool derivatives>
  HEMIOLA_OUTLINED void prepare_species(const Temperature<Real>& T) const {
    const Real log_standard_concentration = log(one_atmosphere / gas_constant) - T.logarithm;
    const ThermoFit* fits = tables_->thermo;
    const ThermoPiece* pieces = tables_->pieces;
    const int species = tables_->species;
    for (int k = team_.rank(); k < species; k += team_.size()) {
      const SpeciesThermo<Real> thermo(fits[k], pieces, T);
      const Real h = thermo.enthalpy();
      enthalpy[k] = h;
      heat_capacity[k] = thermo.heat_capacity();
      terms().log_weight[k] = thermo.entropy() - h + log_standard_concentration;
      production[k] = 0.0;
      if constexpr (derivatives) {
        terms().log_weight_slope[k] = (thermo.equilibrium_slope() - 1.0) * T.inverse;
        by_temperature[k] = by_total[k] = 0.0;
      }
    }
    for_each_index<Real, 4>(team_, species, [&](auto k) HEMIOLA_INLINED {
      const auto w = exp(terms().log_weight[k]);
      terms().weight.set(k, w);
      if constexpr (derivatives) terms().inverse_weight.set(k, 1.0 / w);
      terms().activity.set(k, concentration[k] / w);
    });
  }

  template <bool derivatives>
  HEMIOLA_OUTLINED void react_in_the_cold(const GasState<Real>& gas, Vector<Real> J) const {
    const auto lifted = [&](const Rate& rate, Real lift) HEMIOLA_INLINED {
      return k_.template lifted<derivatives>(*tables_, rate, gas, lift, scaling_);
    };
    ColdMassAction<Real>(*tables_, terms(), gas.is_cold()).template replace<derivatives>(lifted, J);
  }

  template <bool derivatives>
  HEMIOLA_OUTLINED void react_globally(const GasState<Real>& gas, Vector<Real> J) const {
    const MaskOf<Real> is_cold = gas.is_cold();
    const int* entry = tables_->global_entries;
    for (int r = 0; r < tables_->global_reactions; ++r) {
      const GlobalReaction& reaction = tables_->global_reaction[r];
      const Term* net = tables_->terms + reaction.net.first;
      const int slot = reaction.rate.slot;
      const bool reversible = reaction.backward_scale != 0;
      Real log_K = 0.0;
      Real log_slope_of_K = 0.0;
      for (int s = 0; reversible && s < reaction.net.count; ++s) {
        log_K += net[s].weight * terms().log_weight[net[s].species];
        if (derivatives) log_slope_of_K += net[s].weight * terms().log_weight_slope[net[s].species];
      }
      const Real lift = lift_for(log_K, is_cold);
      Real k = reaction.rate.A * k_.value[slot];
      if (any(is_cold))
        k = where(is_cold, k_.template lifted<derivatives>(*tables_, reaction.rate, gas, lift, scaling_), k);

      // What one direction adds to the rate over k. Its derivatives by the concentrations go into J on the way.
      const auto drive_by = [&](Rows powers, double scale, Real exponent) {
        const Real product = power_law_.evaluate(tables_->powers + powers.first, powers.count, concentration, exponent);
        const Real factor = scale * bounded_exp(exponent);
        for (int j = 0; derivatives && j < powers.count; ++j) {
          const Real slope = k * factor * power_law_.slope(j, powers.count);
          for (int s = 0; s < reaction.net.count; ++s) J[*entry++] += net[s].weight * slope;
        }
        return factor * product;
      };
      Real net_drive = drive_by(reaction.forward, 1, -lift);
      Real drive_by_T = 0.0;
      if (reversible) {
        const Real backward = drive_by(reaction.backward, -reaction.backward_scale, -log_K - lift);
        net_drive += backward;
        drive_by_T = -log_slope_of_K * backward;
      }

      terms().drive[slot] = net_drive;
      for (int s = 0; s < reaction.net.count; ++s) {
        const Real yield = net[s].weight * k;
        production[net[s].species] += yield * net_drive;
        if (derivatives) by_temperature[net[s].species] += yield * (k_.log_slope[slot] * net_drive + drive_by_T);
      }
    }
  }

  /// Most exponents are 0.
  HEMIOLA_OUTLINED static Real bounded_exp(Real x) {
    return often(x != 0.0) ? exp(min(x, largest_exponent)) : Real(1.0);
  }

  /// What the rate constants add, where they depend on concentrations.
  HEMIOLA_INLINE void add_law_derivatives(Vector<Real> J) const {
    const int* entry = tables_->law_entries;
    for (int i = 0; i < tables_->laws; ++i) {
      const RateLaw& law = tables_->law[i];
      const auto [default_efficiency, partners] = tables_->third_body[law.third_body];
      const Term* partner = tables_->terms + partners.first;
      const Term* net = tables_->terms + law.net.first;
      for (int s = 0; s < law.net.count; ++s) {
        const Real by_k = net[s].weight * terms().drive[tables_->exponentials + i];
        const Real by_M = k_.by_third_body[i] * by_k;
        by_total[net[s].species] += default_efficiency * by_M;
        if (law.form == RateLaw::Form::mixture_rule) {
          for (int j = 0; j < partners.count; ++j) J[*entry++] += k_.by_collider[law.first + j] * by_k;
        } else {
          for (int j = 0; j < partners.count; ++j) J[*entry++] += partner[j].weight * by_M;
        }
      }
    }
  }

  const KineticsTables* tables_;
  Vector<const Real> scaling_;
  RateConstants<Real> k_;
  Elementary elementary_;
  PowerLaw<Real> power_law_;
  Team team_;
};

}  // namespace hemiola::detail
