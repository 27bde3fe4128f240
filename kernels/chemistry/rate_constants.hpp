#pragma once

#include <hemiola/kernels/chemistry/falloff.hpp>
#include <hemiola/kernels/crew.hpp>

namespace hemiola::detail {

/// The values in the slots that a Rate names.
template <class Real>
struct RateConstants {
  Vector<Real> value;
  Vector<Real> log_slope;      ///< d log(value) / dT, at constant concentrations.
  Vector<Real> by_third_body;  ///< d value / d[M], for each collision.

  KOKKOS_FUNCTION RateConstants(const KineticsTables& tables, Arena& arena)
      : value(arena.take<Real>(tables.exponentials + tables.collisions)),
        log_slope(arena.take<Real>(tables.exponentials + tables.collisions)),
        by_third_body(arena.take<Real>(tables.collisions)) {}

  /// The crew must meet before and after.
  template <bool derivatives, class Crew>
  HEMIOLA_INLINE void update(const Crew& crew, const KineticsTables& tables, const Temperature<Real>& T,
                             Vector<const Real> concentration, Real total_concentration) const {
    for (int i = crew.rank(), count = tables.exponentials; i < count; i += crew.size()) {
      const auto [b, activation] = tables.exponential[i];
      value[i] = exp(b * T.logarithm - activation * T.inverse);
      if constexpr (derivatives) log_slope[i] = (b + activation * T.inverse) * T.inverse;
    }
    crew.meet();
    for (int i = crew.rank(), count = tables.collisions; i < count; i += crew.size()) {
      const Collision& collision = tables.collision[i];
      const Term* excess = tables.terms + collision.first_term;
      Real M = collision.default_efficiency * total_concentration;
      for (int j = 0; j < collision.efficiencies; ++j) M += excess[j].weight * concentration[excess[j].species];
      collide<derivatives>(collision, i, tables.exponentials + i, T, M);
    }
  }

 private:
  /// k = k0 [M] F / (1 + Pr), where Pr = k0 [M] / k_inf. A three-body reaction is the limit of infinite k_inf.
  template <bool derivatives>
  HEMIOLA_INLINE void collide(const Collision& collision, int i, int slot, const Temperature<Real>& T, Real M) const {
    const Real k0 = collision.low.A * value[collision.low.slot];
    if (collision.form == CollisionForm::three_body) {
      value[slot] = k0 * M;
      if constexpr (derivatives) {
        log_slope[slot] = log_slope[collision.low.slot];
        by_third_body[i] = k0;
      }
      return;
    }

    const Real Pr = k0 * M / (collision.high.A * value[collision.high.slot] + tiny_positive);
    const Broadening<Real> broadening =
        collision.form == CollisionForm::troe ? troe_broadening(collision.troe, T, Pr) : Broadening<Real>();
    const Real share = 1.0 / (1.0 + Pr);
    const Real per_third_body = k0 * share * broadening.F;
    value[slot] = per_third_body * M;
    if constexpr (derivatives) {
      const Real order = share + broadening.by_pressure;  // d log k / d log [M]
      log_slope[slot] = order * log_slope[collision.low.slot] + (1.0 - order) * log_slope[collision.high.slot] +
                        broadening.by_temperature;
      by_third_body[i] = per_third_body * order;
    }
  }
};

}  // namespace hemiola::detail
