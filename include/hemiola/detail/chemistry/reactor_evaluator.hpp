#pragma once

// With n_k = Y_k / W_k moles of species k per mass, N their sum, and w_k the molar production rates,
//
//   n_k' = w_k / rho + (n_k,in - n_k) / tau
//   T'   = -sum(e_k w_k) / (rho c) + (h_in - sum(n_k,in h_k)) / (tau c) + rate (T_wall - T)
//
// At constant pressure e_k = h_k, c = sum(n_k cp_k) and rho = P / (R T N). At constant volume they are the internal
// energies and cv. The density couples every species to every other, but only through N, which the Jacobian therefore
// keeps as one more unknown.

#include <hemiola/detail/chemistry/reactor.hpp>
#include <hemiola/detail/model/evaluator.hpp>
#include <hemiola/kernels/chemistry/kinetics.hpp>
#include <hemiola/kernels/expression/machine.hpp>
#include <hemiola/kernels/linalg/sparse_lu.hpp>

namespace hemiola::detail {

/// A team shares out the rates, their derivatives and the linear algebra. Its leader does the rest, which is a few sums
/// over the species and one over the Jacobian.
template <class Real, class Team = Solo, class Elementary = MassAction<Real, Team>,
          class Sparse = SparseBlock<Real, Team>>
class ReactorEvaluator {
 public:
  using Matrix = SparseLu<Real, Team, Sparse>;
  static constexpr int rates = 2;
  static constexpr bool has_foresight = false;
  static constexpr bool slow_part_is_cheap = true;

  template <class Space>
  KOKKOS_FUNCTION ReactorEvaluator(const Reactor& reactor, const Space& space, Arena& arena)
      : reactor_(reactor),
        machine_(reactor.program, reactor.parameters, arena),
        p_(machine_.parameters()),
        team_(space.team()),
        gas_(reactor.tables, team_, team_.shared(arena), scaling()) {}

  HEMIOLA_INLINE Vector<Real> parameters() const { return p_; }

  HEMIOLA_INLINE void prepare() const { machine_.prepare(); }
  HEMIOLA_INLINE int states_at(int /*rate*/) const { return reactor_.states; }

  KOKKOS_FUNCTION Matrix matrix(Arena& arena, Parts parts) const { return {pattern(), arena, parts != 0, team_}; }

  HEMIOLA_INLINE void evaluate_events(Real t, In<Real> y, Out<Real> g) const { machine_.evaluate_events(t, y, g); }

  HEMIOLA_OUTLINED void evaluate(Parts parts, Real /*t*/, In<Real> y, Out<Real> f) const {
    team_.barrier();
    if ((parts & part::fast) != 0) {
      const Temperature<Real> T(y[0]);
      const Amount amount = react<false>(T, y, {}, true);
      if (team_.leads()) write_chemistry(T, amount, f);
    } else if (team_.leads()) {
      for (int i = 0; i < reactor_.states; ++i) f[i] = 0.0;
      if (is_stirred()) update_thermo(Temperature<Real>(y[0]));
    }
    if ((parts & part::slow) != 0 && team_.leads()) add_surroundings(y, f);
    team_.barrier();
  }

  HEMIOLA_OUTLINED void linearize(Parts parts, Real /*t*/, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian,
                                  Real fast_weight) const {
    const bool is_open = (parts & part::slow) != 0;
    const Vector<Real> J = jacobian.values();
    const Temperature<Real> T(y[0]);
    team_.barrier();
    for (int e = team_.rank(), entries = pattern().entries; e < entries; e += team_.size()) J[e] = 0.0;
    for (int i = team_.rank(); i < reactor_.states; i += team_.size()) f_t[i] = 0.0;

    const Amount amount = react<true>(T, y, J, (parts & part::fast) != 0);
    if (team_.leads()) {
      if (any(fast_weight != 1.0)) weigh_reactions(fast_weight, J);
      const Mixture mixture = write_chemistry(T, amount, f);
      complete_species_rows(T, mixture, J);
      Real heating = f[0];
      if (is_open) heating += add_surroundings(y, f);
      complete_temperature_row(T, mixture, y, heating, J);
      if (is_open) add_surroundings_derivatives(T, mixture, J);
      for (int k = 0; k < species(); ++k) J[pattern().row_start[species() + 1] + k] = 1.0;
    }
    team_.barrier();
  }

  /// Of the slow part alone.
  KOKKOS_FUNCTION void differentiate(Parts /*parts*/, Real /*t*/, In<Real> y, Real /*dt*/, In<Real> dy,
                                     Out<Real> out) const {
    team_.barrier();
    if (team_.leads()) differentiate_surroundings(y, dy, out);
    team_.barrier();
  }

 private:
  struct Amount {
    Real moles;  ///< N
    Real density;
  };

  struct Mixture {
    Real moles;
    Real inverse_density;
    Real inverse_capacity;  ///< R / c
  };

  HEMIOLA_OUTLINED void differentiate_surroundings(In<Real> y, In<Real> dy, Out<Real> out) const {
    const Real flow = is_stirred() ? p_[Reactor::flow_rate] : Real(0.0);
    out[0] = -p_[Reactor::wall_rate] * dy[0];
    for (int i = 1; i < reactor_.states; ++i) out[i] = -flow * dy[i];
    if (!is_stirred()) return;

    const Temperature<Real> T(y[0]);
    Dual<Real> capacity = 0.0;
    Dual<Real> excess = p_[Reactor::inlet_enthalpy];
    for (int k = 0; k < species(); ++k) {
      const SpeciesThermo<Real> thermo(reactor_.tables, k, T);
      const Dual<Real> cp(thermo.heat_capacity(), thermo.heat_capacity_slope() * dy[0]);
      capacity += Dual<Real>(moles(y, k), moles(dy, k)) * cp;
      excess -= Dual<Real>(moles(inlet(), k) * T.value * thermo.enthalpy(),
                           moles(inlet(), k) * thermo.enthalpy_slope() * dy[0]);
    }
    out[0] += flow * (excess / capacity).slope;
  }

  HEMIOLA_INLINE const SparsePattern& pattern() const { return reactor_.tables.jacobian; }
  HEMIOLA_INLINE int species() const { return reactor_.tables.species; }
  HEMIOLA_INLINE bool is_stirred() const { return reactor_.kind == ReactorKind::stirred; }
  HEMIOLA_INLINE bool is_rigid() const { return reactor_.kind == ReactorKind::constant_volume; }

  /// What turns h / RT into e / RT, and cp / R into c / R.
  HEMIOLA_INLINE double expansion_work() const { return is_rigid() ? 1.0 : 0.0; }

  /// n_k, from mass fractions laid out like the states.
  HEMIOLA_INLINE Real moles(In<Real> y, int k) const { return y[pattern().state[k]] * pattern().inverse_scale[k]; }

  HEMIOLA_INLINE In<Real> scaling() const {
    const bool is_measuring = p_.data() == nullptr;
    return reactor_.is_scaled && !is_measuring ? p_.from(reactor_.parameters - scaling_numbers) : Vector<Real>();
  }

  /// The inlet, laid out like the states.
  HEMIOLA_INLINE In<Real> inlet() const { return p_.from(Reactor::inlet_fractions - 1); }

  KOKKOS_FUNCTION void update_thermo(const Temperature<Real>& T) const {
    for (int k = 0; k < species(); ++k) {
      const SpeciesThermo<Real> thermo(reactor_.tables, k, T);
      gas_.enthalpy[k] = thermo.enthalpy();
      gas_.heat_capacity[k] = thermo.heat_capacity();
    }
  }

  /// The gas as it would be without reactions.
  KOKKOS_FUNCTION void freeze(const Temperature<Real>& T) const {
    update_thermo(T);
    for (int k = 0; k < species(); ++k) gas_.production[k] = gas_.by_temperature[k] = gas_.by_total[k] = 0.0;
  }

  /// Fills `gas_`.
  template <bool derivatives>
  HEMIOLA_INLINE Amount react(const Temperature<Real>& T, In<Real> y, Vector<Real> J, bool reacts) const {
    const int count = species();
    Real N = 0.0;
    for (int k = team_.rank(); k < count; k += team_.size()) N += gas_.concentration[k] = moles(y, k);
    N = team_.total(N);
    const Real constant = p_[Reactor::pressure_or_density];
    const Real density = is_rigid() ? constant : constant * T.inverse / (gas_constant * N);
    for (int k = team_.rank(); k < count; k += team_.size()) gas_.concentration[k] *= density;

    if (reacts) {
      gas_.template evaluate<derivatives>(T, density * N, J);
    } else {
      if (team_.leads()) freeze(T);
      team_.barrier();
    }
    return {N, density};
  }

  /// All else that the chemistry contributes is linear in these.
  HEMIOLA_OUTLINED void weigh_reactions(Real weight, Vector<Real> J) const {
    for (int e = 0, entries = pattern().entries; e < entries; ++e) J[e] *= weight;
    for (int k = 0; k < species(); ++k) {
      gas_.production[k] *= weight;
      gas_.by_temperature[k] *= weight;
      gas_.by_total[k] *= weight;
    }
  }

  HEMIOLA_INLINE Mixture write_chemistry(const Temperature<Real>& T, const Amount& amount, Out<Real> f) const {
    const int count = species();
    const Real inverse_density = 1.0 / amount.density;
    const double work = expansion_work();
    Real capacity = 0.0;
    Real absorbed = 0.0;
    for (int k = 0; k < count; ++k) {
      capacity += gas_.concentration[k] * (gas_.heat_capacity[k] - work);
      absorbed += gas_.production[k] * (gas_.enthalpy[k] - work);
      f[pattern().state[k]] = gas_.production[k] * (pattern().scale[k] * inverse_density);
    }
    f[0] = -T.value * absorbed / capacity;
    return {amount.moles, inverse_density, amount.density / capacity};
  }

  /// Returns the inflow's part of T'. A stirred reactor needs its species' enthalpies and heat capacities to be
  /// current.
  HEMIOLA_INLINE Real add_surroundings(In<Real> y, Out<Real> f) const {
    f[0] += p_[Reactor::wall_rate] * (p_[Reactor::wall_temperature] - y[0]);
    if (!is_stirred()) return 0.0;

    Real capacity = 0.0;
    Real inlet_enthalpy_here = 0.0;
    for (int k = 0; k < species(); ++k) {
      capacity += moles(y, k) * gas_.heat_capacity[k];
      inlet_enthalpy_here += moles(inlet(), k) * gas_.enthalpy[k];
    }
    const Real flow = p_[Reactor::flow_rate];
    const Real heating = flow * (p_[Reactor::inlet_enthalpy] - y[0] * inlet_enthalpy_here) / capacity;
    f[0] += heating;
    for (int i = 1; i < reactor_.states; ++i) f[i] += flow * (inlet()[i] - y[i]);
    return heating;
  }

  /// Fills the columns of T and N, which end each species' row, and sums the rows into that of T, weighted by the
  /// energy each species takes up.
  HEMIOLA_INLINE void complete_species_rows(const Temperature<Real>& T, const Mixture& mixture, Vector<Real> J) const {
    const SparsePattern p = pattern();
    const int count = species();
    const Vector<Real> temperature_row = J.from(p.row_start[count]);
    const Vector<Real> concentration = gas_.concentration;
    const Real inverse_moles = 1.0 / mixture.moles;
    for (int k = 0; k < count; ++k) {
      const Real heating = -T.value * mixture.inverse_capacity * (gas_.enthalpy[k] - expansion_work());
      const int by_T = p.row_start[k + 1] - 2;
      const int by_N = by_T + 1;
      Real by_density = -gas_.production[k];
      for (int e = p.row_start[k]; e < by_T; ++e) {
        const Real entry = J[e];
        const int column = p.column[e];
        by_density += entry * concentration[column];
        temperature_row[column] += heating * entry;
      }
      by_density *= mixture.inverse_density;  // Now d n_k' / d log(rho), at a constant total concentration.

      J[by_T] = gas_.by_temperature[k] * mixture.inverse_density;
      if (is_rigid()) {
        J[by_N] = gas_.by_total[k];
      } else {
        J[by_T] -= (by_density + gas_.by_total[k] * mixture.moles) * T.inverse;
        J[by_N] = -by_density * inverse_moles;
      }
      temperature_row[count] += heating * J[by_T];
      temperature_row[count + 1] += heating * J[by_N];
    }
  }

  /// Adds how the species' energies and the heat capacity vary. `heating` is the part of T' that is divided by c.
  HEMIOLA_INLINE void complete_temperature_row(const Temperature<Real>& T, const Mixture& mixture, In<Real> y,
                                               Real heating, Vector<Real> J) const {
    const Vector<Real> row = J.from(pattern().row_start[species()]);
    Real by_T = 0.0;
    for (int k = 0; k < species(); ++k) {
      const SpeciesThermo<Real> thermo(reactor_.tables, k, T);
      row[k] -= heating * mixture.inverse_capacity * (gas_.heat_capacity[k] - expansion_work());
      by_T += (thermo.enthalpy_slope() - expansion_work()) * gas_.production[k] * mixture.inverse_density +
              heating * moles(y, k) * thermo.heat_capacity_slope();
    }
    row[species()] -= by_T * mixture.inverse_capacity;
  }

  HEMIOLA_INLINE void add_surroundings_derivatives(const Temperature<Real>& T, const Mixture& mixture,
                                                   Vector<Real> J) const {
    Real& T_by_T = J[pattern().diagonal[species()]];
    T_by_T -= p_[Reactor::wall_rate];
    if (!is_stirred()) return;
    const Real flow = p_[Reactor::flow_rate];
    for (int k = 0; k < species(); ++k) {
      J[pattern().diagonal[k]] -= flow;
      const Real enthalpy_slope = SpeciesThermo<Real>(reactor_.tables, k, T).enthalpy_slope();
      T_by_T -= flow * mixture.inverse_capacity * moles(inlet(), k) * enthalpy_slope;
    }
  }

  const Reactor& reactor_;
  Machine<Real> machine_;
  Vector<Real> p_;
  Team team_;
  Kinetics<Real, Team, Elementary> gas_;
};

template <>
inline constexpr int largest_for_one_thread<Reactor> = Reactor::largest_for_one_thread;

}  // namespace hemiola::detail
