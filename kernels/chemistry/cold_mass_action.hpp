#pragma once

#include <hemiola/kernels/chemistry/lift.hpp>
#include <hemiola/kernels/chemistry/mass_action.hpp>

namespace hemiola::detail {

/// The elementary reactions in lanes so cold that their species' weights may overflow, by the formula of lift.hpp. It
/// replaces what MassAction or generated code has left there, and changes no bit of another lane. One thread runs it.
template <class Real>
class ColdMassAction {
 public:
  HEMIOLA_INLINE ColdMassAction(const KineticsTables& tables, const ReactionTerms<Vector<Real>>& gas,
                                MaskOf<Real> is_cold)
      : tables_(tables), gas_(gas), is_cold_(is_cold) {}

  /// `lifted(rate, lift)` gives a lifted rate constant.
  template <bool derivatives, class Lifted>
  HEMIOLA_INLINE void replace(const Lifted& lifted, Vector<Real> J) const {
    clear(gas_.production, tables_.species);
    if constexpr (derivatives) {
      clear(gas_.by_temperature, tables_.species);
      clear(J, tables_.jacobian.entries);
    }
    tables_.for_each_group([&](const ReactionGroup& group, const ReactionCursor& first) HEMIOLA_INLINED {
      const int molecules = group.reactants + group.products;
      const int entries = entries_of_reaction(group.reactants, group.products, group.reverse);
      for (int r = 0; r < group.count; ++r) {
        add<derivatives>(group, {first.rate + r, first.molecules + r * molecules, first.entries + r * entries}, lifted,
                         J);
      }
    });
  }

 private:
  template <bool derivatives, class Lifted>
  HEMIOLA_INLINE void add(const ReactionGroup& group, const ReactionCursor& reaction, const Lifted& lifted,
                          Vector<Real> J) const {
    const int R = group.reactants;
    const int P = group.products;
    const int* left = reaction.molecules;
    const int* right = left + R;
    const bool reversible = group.reverse != Reverse::none;
    const auto distribute = [&](Real q, Vector<Real> sums, const int* places) HEMIOLA_INLINED {
      for (int j = 0; j < R + P; ++j) sums[places[j]] += where(is_cold_, j < R ? -q : q, 0.0);
    };
    const auto change_of = [&](Vector<Real> x) HEMIOLA_INLINED { return sum_over(x, right, P) - sum_over(x, left, R); };

    const Real log_K = reversible ? change_of(gas_.log_weight) : Real(0.0);
    const Real lift = lift_for(log_K, is_cold_);
    const Real k = lifted(*reaction.rate, lift);
    const Real forward = exp(-lift);
    const Real backward = reversible ? exp(-log_K - lift) : Real(0.0);
    const Real backward_drive = backward * product_over(gas_.concentration, right, P);
    const Real drive = forward * product_over(gas_.concentration, left, R) - backward_drive;
    distribute(k * drive, gas_.production, left);

    if constexpr (derivatives) {
      const int slot = reaction.rate->slot;
      gas_.drive[slot] = where(is_cold_, drive, gas_.drive[slot]);
      distribute(k * (gas_.log_slope[slot] * drive + change_of(gas_.log_weight_slope) * backward_drive),
                 gas_.by_temperature, left);
      const int* entries = reaction.entries;
      for (int j = 0; j < R; ++j, entries += R + P) {
        distribute(times_others(k * forward, gas_.concentration, left, R, j), J, entries);
      }
      for (int j = 0; reversible && j < P; ++j, entries += R + P) {
        distribute(times_others(-k * backward, gas_.concentration, right, P, j), J, entries);
      }
    }
  }

  HEMIOLA_INLINE void clear(Vector<Real> x, int count) const {
    for (int i = 0; i < count; ++i) x[i] = where(is_cold_, 0.0, x[i]);
  }

  const KineticsTables& tables_;
  const ReactionTerms<Vector<Real>>& gas_;
  MaskOf<Real> is_cold_;
};

}  // namespace hemiola::detail
