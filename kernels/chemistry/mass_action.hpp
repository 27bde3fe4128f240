#pragma once

#include <hemiola/kernels/chemistry/tables.hpp>
#include <hemiola/kernels/linalg/tally.hpp>
#include <hemiola/kernels/simd/dual.hpp>

namespace hemiola::detail {

/// So that an inverse equilibrium constant stays finite.
inline constexpr double largest_exponent = 690.0;

/// What reactions read and add to. Each species has the weight exp(-g / RT) p0 / RT. An equilibrium constant is the
/// product of its products' weights over that of its reactants'.
template <class Numbers>
struct ReactionTerms {
  // By species.
  Numbers concentration;
  Numbers log_weight;
  Numbers log_weight_slope;  ///< By T.
  Numbers weight;
  Numbers inverse_weight;
  Numbers activity;  ///< Concentration over weight.
  Numbers production;
  Numbers by_temperature;

  // By slot; see Rate.
  Numbers constant;
  Numbers log_slope;
  Numbers drive;  ///< A reaction's rate over its rate constant. It is read only for laws.
};

template <class Real>
HEMIOLA_INLINE Real product_over(Vector<Real> x, const int* molecules, int count) {
  Real result = x[molecules[0]];
  for (int j = 1; j < count; ++j) result *= x[molecules[j]];
  return result;
}

template <class Real>
HEMIOLA_INLINE Real sum_over(Vector<Real> x, const int* molecules, int count) {
  Real result = x[molecules[0]];
  for (int j = 1; j < count; ++j) result += x[molecules[j]];
  return result;
}

/// `factor` times the x of all molecules but one.
template <class Real>
HEMIOLA_INLINE Real times_others(Real factor, Vector<Real> x, const int* molecules, int count, int omitted) {
  for (int j = 0; j < count; ++j) {
    if (j != omitted) factor *= x[molecules[j]];
  }
  return factor;
}

/// The elementary reactions, by walking their tables.
template <class Real, class Team>
class MassAction {
 public:
  using Terms = ReactionTerms<Vector<Real>>;

  KOKKOS_FUNCTION MassAction(const KineticsTables& tables, Team team, Arena& arena)
      : tables_(&tables),
        production_tally_(team, tables.molecules, tables.molecules_by_species, arena),
        temperature_tally_(team, tables.molecules, tables.molecules_by_species, arena),
        jacobian_tally_(team, tables.reaction_entries, tables.reaction_entries_by_entry, arena),
        team_(team) {}

  /// Adds to the production, and with `derivatives` to `by_temperature` and J. It needs a barrier before and after.
  template <bool derivatives>
  HEMIOLA_INLINE void add(const Terms& gas, Vector<Real> J) const {
    constexpr Reverse both_ways = Reverse::by_products;
    tables_->for_each_group([&](const ReactionGroup& group, const ReactionCursor& first) HEMIOLA_INLINED {
      if (!(add_as<derivatives, KnownGroup<2, 2, both_ways>>(group, first, gas, J) ||
            add_as<derivatives, KnownGroup<2, 1, both_ways>>(group, first, gas, J) ||
            add_as<derivatives, KnownGroup<1, 2, both_ways>>(group, first, gas, J) ||
            add_as<derivatives, KnownGroup<2, 3, both_ways>>(group, first, gas, J) ||
            add_as<derivatives, KnownGroup<2, 2, Reverse::none>>(group, first, gas, J))) {
        add_group<derivatives>(group, first, gas, J);
      }
    });
    team_.barrier();
    production_tally_.complete(team_, gas.production);
    if constexpr (derivatives) {
      temperature_tally_.complete(team_, gas.by_temperature);
      jacobian_tally_.complete(team_, J);
    }
  }

  /// One group's share of that, which for a single thread is complete.
  template <bool derivatives, class Group>
  HEMIOLA_OUTLINED void add_group(Group group, ReactionCursor first, const Terms& terms, Vector<Real> J) const {
    // Through a reference, each store would make the compiler read the vectors' addresses again.
    const Terms gas = terms;
    const int R = group.reactants;
    const int P = group.products;
    const bool reversible = group.reverse != Reverse::none;
    for (int r = team_.rank(); r < group.count; r += team_.size()) {
      const int* left = first.molecules + r * (R + P);
      const int* right = left + R;
      const int slot = first.rate[r].slot;
      const Real k = first.rate[r].A * gas.constant[slot];
      const Real backward = reversible ? backward_drive(group, gas, left, right) : Real(0.0);
      const Real drive = product_over(gas.concentration, left, R) - backward;
      distribute(k * drive, production_tally_, gas.production, left, group);

      if constexpr (derivatives) {
        gas.drive[slot] = drive;
        const Real inverse_K = reversible ? inverse_equilibrium_constant(group, gas, left, right) : Real(0.0);
        const Real log_slope_of_K = sum_over(gas.log_weight_slope, right, P) - sum_over(gas.log_weight_slope, left, R);
        distribute(k * (gas.log_slope[slot] * drive + log_slope_of_K * backward), temperature_tally_,
                   gas.by_temperature, left, group);
        const int* entries = first.entries + r * entries_of_reaction(R, P, group.reverse);
        for (int j = 0; j < R; ++j, entries += R + P) {
          distribute(times_others(k, gas.concentration, left, R, j), jacobian_tally_, J, entries, group);
        }
        for (int j = 0; reversible && j < P; ++j, entries += R + P) {
          distribute(times_others(-k * inverse_K, gas.concentration, right, P, j), jacobian_tally_, J, entries, group);
        }
      }
    }
  }

 private:
  /// A ReactionGroup that the compiler can unroll.
  template <int R, int P, Reverse Way>
  struct KnownGroup {
    static constexpr int reactants = R;
    static constexpr int products = P;
    static constexpr Reverse reverse = Way;
    int count;
  };

  /// Returns whether the group is of that kind.
  template <bool derivatives, class Known>
  HEMIOLA_INLINE bool add_as(ReactionGroup group, ReactionCursor first, const Terms& gas, Vector<Real> J) const {
    const bool is_known =
        group.reactants == Known::reactants && group.products == Known::products && group.reverse == Known::reverse;
    if (is_known) add_group<derivatives>(Known{group.count}, first, gas, J);
    return is_known;
  }

  template <class Group>
  HEMIOLA_INLINE static Real inverse_equilibrium_constant(Group group, const Terms& gas, const int* left,
                                                          const int* right) {
    if (group.reverse == Reverse::by_logarithms) {
      const Real exponent =
          sum_over(gas.log_weight, left, group.reactants) - sum_over(gas.log_weight, right, group.products);
      return exp(min(exponent, largest_exponent));
    }
    return product_over(gas.weight, left, group.reactants) * product_over(gas.inverse_weight, right, group.products);
  }

  /// The reverse rate over the forward rate constant.
  template <class Group>
  HEMIOLA_INLINE static Real backward_drive(Group group, const Terms& gas, const int* left, const int* right) {
    if (group.reverse == Reverse::by_logarithms) {
      return inverse_equilibrium_constant(group, gas, left, right) *
             product_over(gas.concentration, right, group.products);
    }
    return product_over(gas.weight, left, group.reactants) * product_over(gas.activity, right, group.products);
  }

  /// Takes q from the places of the reactants, and adds it to those of the products.
  HEMIOLA_INLINE static void distribute(Real q, const Tally<Real, Team>& tally, Vector<Real> sums, const int* places,
                                        ReactionGroup group) {
    tally.transfer(sums, places, q, group.reactants, group.products);
  }
  template <int R, int P, Reverse Way>
  HEMIOLA_INLINE static void distribute(Real q, const Tally<Real, Team>& tally, Vector<Real> sums, const int* places,
                                        KnownGroup<R, P, Way> /*group*/) {
    tally.template transfer<R, P>(sums, places, q);
  }

  const KineticsTables* tables_;
  Tally<Real, Team> production_tally_;
  Tally<Real, Team> temperature_tally_;
  Tally<Real, Team> jacobian_tally_;
  Team team_;
};

}  // namespace hemiola::detail
