#pragma once

#include <hemiola/kernels/chemistry/power_law.hpp>
#include <hemiola/kernels/chemistry/rate_constants.hpp>
#include <hemiola/kernels/tally.hpp>

namespace hemiola::detail {

/// The molar production rates of a mechanism at given concentrations and temperature, and their exact derivatives.
/// No concentration is clipped, so a rate takes from one species what it gives to others.
template <class Real, class Crew>
struct Kinetics {
  Vector<Real> concentration;  ///< Set by the caller.
  Vector<Real> enthalpy;       ///< h / RT
  Vector<Real> heat_capacity;  ///< cp / R
  Vector<Real> production;

  // The derivatives of `production` that are not in the matrix.
  Vector<Real> by_temperature;
  Vector<Real> by_total;  ///< By the total concentration, through third bodies.

  /// `arena` is the crew's shared one.
  KOKKOS_FUNCTION Kinetics(const KineticsTables& tables, Crew crew, Arena& arena)
      : concentration(arena.take<Real>(tables.species)),
        enthalpy(arena.take<Real>(tables.species)),
        heat_capacity(arena.take<Real>(tables.species)),
        production(arena.take<Real>(tables.species)),
        by_temperature(arena.take<Real>(tables.species)),
        by_total(arena.take<Real>(tables.species)),
        tables_(&tables),
        log_weight_(arena.take<Real>(tables.species)),
        log_weight_slope_(arena.take<Real>(tables.species)),
        weight_(arena.take<Real>(tables.species)),
        inverse_weight_(arena.take<Real>(tables.species)),
        activity_(arena.take<Real>(tables.species)),
        drive_(arena.take<Real>(tables.exponentials + tables.laws)),
        k_(tables, arena),
        power_law_(tables, arena),
        production_tally_(crew, tables.molecules, tables.molecules_by_species, arena),
        temperature_tally_(crew, tables.molecules, tables.molecules_by_species, arena),
        jacobian_tally_(crew, tables.reaction_entries, tables.reaction_entries_by_entry, arena),
        crew_(crew) {}

  /// Sets `enthalpy`, `heat_capacity` and `production`. With `derivatives`, it also sets `by_temperature` and
  /// `by_total`, and adds the derivatives by each concentration to `jacobian`.
  template <bool derivatives>
  HEMIOLA_OUTLINED void evaluate(const Temperature<Real>& T, Real total, Vector<Real> jacobian) const {
    const GasState<Real> gas{T, concentration, total, enthalpy};
    crew_.meet();
    k_.template prepare<derivatives>(crew_, *tables_, gas);
    prepare_species<derivatives>(T);
    crew_.meet();
    k_.template complete<derivatives>(crew_, *tables_, gas);
    crew_.meet();

    Cursor cursor{tables_->rate, tables_->molecules, tables_->reaction_entries};
    for (int g = 0; g < tables_->groups; ++g) react<derivatives>(tables_->group[g], cursor, jacobian);
    crew_.meet();
    production_tally_.complete(crew_, production);
    if constexpr (derivatives) {
      temperature_tally_.complete(crew_, by_temperature);
      jacobian_tally_.complete(crew_, jacobian);
    }
    crew_.meet();
    if (crew_.leads() && tables_->global_reactions > 0) react_globally(derivatives, jacobian);
    if (crew_.leads() && derivatives) add_law_derivatives(jacobian);
    crew_.meet();
  }

 private:
  static constexpr double largest_exponent = 690.0;

  struct Cursor {
    const Rate* rate;
    const int* molecules;
    const int* entries;
  };

  /// A ReactionGroup that the compiler can unroll.
  template <int R, int P, Reverse Way>
  struct KnownGroup {
    static constexpr int reactants = R;
    static constexpr int products = P;
    static constexpr Reverse reverse = Way;
    int count;
  };

  /// Each species gets the weight exp(-g / RT) p0 / RT. An equilibrium constant is the product of its products'
  /// weights over that of its reactants'.
  template <bool derivatives>
  HEMIOLA_OUTLINED void prepare_species(const Temperature<Real>& T) const {
    const Real log_standard_concentration = log(one_atmosphere / gas_constant) - T.logarithm;
    const ThermoFit* fits = tables_->thermo;
    const ThermoPiece* pieces = tables_->pieces;
    const int species = tables_->species;
    for (int k = crew_.rank(); k < species; k += crew_.size()) {
      const SpeciesThermo<Real> thermo(fits[k], pieces, T);
      const Real h = thermo.enthalpy();
      enthalpy[k] = h;
      heat_capacity[k] = thermo.heat_capacity();
      log_weight_[k] = thermo.entropy() - h + log_standard_concentration;
      production[k] = 0.0;
      if constexpr (derivatives) {
        log_weight_slope_[k] = (thermo.equilibrium_slope() - 1.0) * T.inverse;
        by_temperature[k] = by_total[k] = 0.0;
      }
    }
    for_each_index<Real, 4>(crew_, species, [&](auto k) HEMIOLA_INLINED {
      const auto weight = exp(log_weight_[k]);
      weight_.set(k, weight);
      if constexpr (derivatives) inverse_weight_.set(k, 1.0 / weight);
      activity_.set(k, concentration[k] / weight);
    });
  }

  template <bool derivatives>
  HEMIOLA_INLINE void react(ReactionGroup group, Cursor& cursor, Vector<Real> J) const {
    constexpr Reverse both_ways = Reverse::by_products;
    if (!(react_as<derivatives, KnownGroup<2, 2, both_ways>>(group, cursor, J) ||
          react_as<derivatives, KnownGroup<2, 1, both_ways>>(group, cursor, J) ||
          react_as<derivatives, KnownGroup<1, 2, both_ways>>(group, cursor, J) ||
          react_as<derivatives, KnownGroup<2, 3, both_ways>>(group, cursor, J) ||
          react_as<derivatives, KnownGroup<2, 2, Reverse::none>>(group, cursor, J))) {
      react_all<derivatives>(group, cursor, J);
    }
  }

  /// Returns whether the group is of that kind.
  template <bool derivatives, class Known>
  HEMIOLA_INLINE bool react_as(ReactionGroup group, Cursor& cursor, Vector<Real> J) const {
    const bool is_known =
        group.reactants == Known::reactants && group.products == Known::products && group.reverse == Known::reverse;
    if (is_known) react_all<derivatives>(Known{group.count}, cursor, J);
    return is_known;
  }

  /// The law of mass action.
  template <bool derivatives, class Group>
  HEMIOLA_OUTLINED void react_all(Group group, Cursor& cursor, Vector<Real> J) const {
    const int R = group.reactants;
    const int P = group.products;
    const bool reversible = group.reverse != Reverse::none;
    const int entries_each = (reversible ? R + P : R) * (R + P);
    const Cursor first = cursor;
    cursor = {first.rate + group.count, first.molecules + group.count * (R + P),
              first.entries + group.count * entries_each};
    for (int r = crew_.rank(); r < group.count; r += crew_.size()) {
      const int* left = first.molecules + r * (R + P);
      const int* right = left + R;
      const int slot = first.rate[r].slot;
      const Real k = first.rate[r].A * k_.value[slot];
      const Real backward = reversible ? backward_drive(group, left, right) : Real(0.0);
      const Real drive = product(concentration, left, R) - backward;
      distribute(k * drive, production_tally_, production, left, R, P);

      if constexpr (derivatives) {
        drive_[slot] = drive;
        const Real inverse_K = reversible ? inverse_equilibrium_constant(group, left, right) : Real(0.0);
        const Real log_slope_of_K = sum(log_weight_slope_, right, P) - sum(log_weight_slope_, left, R);
        distribute(k * (k_.log_slope[slot] * drive + log_slope_of_K * backward), temperature_tally_, by_temperature,
                   left, R, P);
        const int* entries = first.entries + r * entries_each;
        for (int j = 0; j < R; ++j, entries += R + P) {
          distribute(times_others(k, left, R, j), jacobian_tally_, J, entries, R, P);
        }
        for (int j = 0; reversible && j < P; ++j, entries += R + P) {
          distribute(times_others(-k * inverse_K, right, P, j), jacobian_tally_, J, entries, R, P);
        }
      }
    }
  }

  template <class Group>
  HEMIOLA_INLINE Real inverse_equilibrium_constant(Group group, const int* left, const int* right) const {
    if (group.reverse == Reverse::by_logarithms) {
      const Real exponent = sum(log_weight_, left, group.reactants) - sum(log_weight_, right, group.products);
      return exp(min(exponent, largest_exponent));
    }
    return product(weight_, left, group.reactants) * product(inverse_weight_, right, group.products);
  }

  /// The reverse rate over the forward rate constant.
  template <class Group>
  HEMIOLA_INLINE Real backward_drive(Group group, const int* left, const int* right) const {
    if (group.reverse == Reverse::by_logarithms) {
      return inverse_equilibrium_constant(group, left, right) * product(concentration, right, group.products);
    }
    return product(weight_, left, group.reactants) * product(activity_, right, group.products);
  }

  HEMIOLA_OUTLINED void react_globally(bool derivatives, Vector<Real> J) const {
    const int* entry = tables_->global_entries;
    for (int r = 0; r < tables_->global_reactions; ++r) {
      const GlobalReaction& reaction = tables_->global_reaction[r];
      const Term* net = tables_->terms + reaction.net.first;
      const int slot = reaction.rate.slot;
      const Real k = reaction.rate.A * k_.value[slot];

      // What one direction adds to the rate over k. Its derivatives by the concentrations go into J on the way.
      const auto drive_by = [&](Rows powers, Real factor) {
        const Real product = power_law_.evaluate(tables_->powers + powers.first, powers.count, concentration);
        for (int j = 0; derivatives && j < powers.count; ++j) {
          const Real slope = k * factor * power_law_.slope(j, powers.count);
          for (int s = 0; s < reaction.net.count; ++s) J[*entry++] += net[s].weight * slope;
        }
        return factor * product;
      };
      Real drive = drive_by(reaction.forward, 1.0);
      Real drive_by_T = 0.0;
      if (reaction.backward_scale != 0) {
        Real log_K = 0.0;
        Real log_slope_of_K = 0.0;
        for (int s = 0; s < reaction.net.count; ++s) {
          log_K += net[s].weight * log_weight_[net[s].species];
          if (derivatives) log_slope_of_K += net[s].weight * log_weight_slope_[net[s].species];
        }
        const Real backward =
            drive_by(reaction.backward, -reaction.backward_scale * exp(min(-log_K, largest_exponent)));
        drive += backward;
        drive_by_T = -log_slope_of_K * backward;
      }

      drive_[slot] = drive;
      for (int s = 0; s < reaction.net.count; ++s) {
        const Real yield = net[s].weight * k;
        production[net[s].species] += yield * drive;
        if (derivatives) by_temperature[net[s].species] += yield * (k_.log_slope[slot] * drive + drive_by_T);
      }
    }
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
        const Real by_k = net[s].weight * drive_[tables_->exponentials + i];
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

  /// Takes q from the first R places, and adds it to the next P.
  HEMIOLA_INLINE static void distribute(Real q, const Tally<Real, Crew>& tally, Vector<Real> sums, const int* places,
                                        int R, int P) {
    for (int j = 0; j < R; ++j) tally.add(sums, places + j, -q);
    for (int j = R; j < R + P; ++j) tally.add(sums, places + j, q);
  }

  HEMIOLA_INLINE static Real product(Vector<Real> x, const int* molecules, int count) {
    Real result = x[molecules[0]];
    for (int j = 1; j < count; ++j) result *= x[molecules[j]];
    return result;
  }

  HEMIOLA_INLINE static Real sum(Vector<Real> x, const int* molecules, int count) {
    Real result = x[molecules[0]];
    for (int j = 1; j < count; ++j) result += x[molecules[j]];
    return result;
  }

  /// `factor` times the concentrations of all molecules but one.
  HEMIOLA_INLINE Real times_others(Real factor, const int* molecules, int count, int omitted) const {
    for (int j = 0; j < count; ++j) {
      if (j != omitted) factor *= concentration[molecules[j]];
    }
    return factor;
  }

  const KineticsTables* tables_;
  Vector<Real> log_weight_;
  Vector<Real> log_weight_slope_;  ///< By T.
  Vector<Real> weight_;
  Vector<Real> inverse_weight_;
  Vector<Real> activity_;  ///< Concentration over weight.
  Vector<Real> drive_;     ///< By slot: a reaction's rate over its rate constant. Read only for laws.
  RateConstants<Real> k_;
  PowerLaw<Real> power_law_;
  Tally<Real, Crew> production_tally_;
  Tally<Real, Crew> temperature_tally_;
  Tally<Real, Crew> jacobian_tally_;
  Crew crew_;
};

}  // namespace hemiola::detail
