#pragma once

#include <hemiola/kernels/chemistry/falloff.hpp>
#include <hemiola/kernels/chemistry/pressure_fits.hpp>
#include <hemiola/kernels/crew.hpp>

namespace hemiola::detail {

/// What a rate constant can depend on.
template <class Real>
struct GasState {
  Temperature<Real> T;
  Vector<const Real> concentration;
  Real total_concentration;
  Vector<const Real> enthalpy;  ///< h / RT
};

/// The values in the slots that a Rate names.
template <class Real>
struct RateConstants {
  Vector<Real> value;
  Vector<Real> log_slope;      ///< d log(value) / dT, at constant concentrations.
  Vector<Real> by_third_body;  ///< d value / d[M], for each law.
  Vector<Real> by_collider;    ///< d value by each collider's concentration, at a constant total.

  KOKKOS_FUNCTION RateConstants(const KineticsTables& tables, Arena& arena)
      : value(arena.take<Real>(tables.exponentials + tables.laws)),
        log_slope(arena.take<Real>(tables.exponentials + tables.laws)),
        by_third_body(arena.take<Real>(tables.laws)),
        by_collider(arena.take<Real>(tables.colliders)) {}

  /// The crew must meet before and after.
  template <bool derivatives, class Crew>
  HEMIOLA_INLINE void update(const Crew& crew, const KineticsTables& tables, const GasState<Real>& gas) const {
    const Temperature<Real>& T = gas.T;
    for (int i = crew.rank(), count = tables.exponentials; i < count; i += crew.size()) {
      const auto [b, activation] = tables.exponential[i];
      value[i] = exp(b * T.logarithm - activation * T.inverse);
      if constexpr (derivatives) log_slope[i] = (b + activation * T.inverse) * T.inverse;
    }
    crew.meet();
    for (int i = crew.rank(), count = tables.laws; i < count; i += crew.size()) {
      const RateLaw& law = tables.law[i];
      const Term* partner = tables.terms + law.partners.first;
      Real M = law.default_efficiency * gas.total_concentration;
      for (int j = 0; j < law.partners.count; ++j) M += partner[j].weight * gas.concentration[partner[j].species];

      const Constant constant = law.form == RateLaw::Form::curve ? on_curve<derivatives>(tables, law.curve, T, M)
                                                                 : by_rare_law<derivatives>(*this, tables, law, gas, M);
      value[tables.exponentials + i] = constant.k;
      if constexpr (derivatives) {
        log_slope[tables.exponentials + i] = constant.log_slope;
        by_third_body[i] = constant.by_M;
      }
    }
  }

 private:
  struct Constant {
    Real k;
    Real by_M;
    Real log_slope;
  };

  /// The exponentials' slopes are kept only with `derivatives`, and without them nothing reads what this leads to.
  template <bool derivatives>
  HEMIOLA_INLINE Real log_slope_of(const Rate& rate) const {
    return derivatives ? log_slope[rate.slot] : Real(0.0);
  }

  template <bool derivatives>
  HEMIOLA_INLINE Constant on_curve(const KineticsTables& tables, const Curve& curve, const Temperature<Real>& T,
                                   Real M) const {
    using Form = Curve::Form;
    if (curve.form == Form::plog || curve.form == Form::chebyshev) return on_fit(tables, curve, T, M);
    const Real k0 = curve.low.A * value[curve.low.slot];
    const Real low_slope = log_slope_of<derivatives>(curve.low);
    if (curve.form == Form::three_body) return {k0 * M, k0, low_slope};

    const Real Pr = k0 * M / (curve.high.A * value[curve.high.slot] + tiny_positive);
    const BroadeningFactor<Real> broadening = broadening_at(curve.broadening, T, Pr);
    const Real share = 1.0 / (1.0 + Pr);
    const Real damped = k0 * share * broadening.F;
    const Real order = share + broadening.by_pressure;  // d log(damped [M]) / d log [M]
    const Real slope =
        order * low_slope + (1.0 - order) * log_slope_of<derivatives>(curve.high) + broadening.by_temperature;
    if (curve.form == Form::falloff) return {damped * M, damped * order, slope};
    return {damped, where(M == 0.0, 0.0, damped * (order - 1.0) / M), slope};
  }

  HEMIOLA_OUTLINED static Constant on_fit(const KineticsTables& tables, const Curve& curve, Temperature<Real> T,
                                          Real M) {
    const Real log_P = log(gas_constant * T.value * M);
    const auto [first, count] = curve.rows;
    const LogRate<Real> rate = curve.form == Curve::Form::plog
                                   ? interpolate_levels(tables.levels + first, count, tables.summands, T, log_P)
                                   : sum_chebyshev(tables.numbers + first, count, curve.pressure_terms, T, log_P);
    const Real k = exp(rate.value);
    return {k, k * rate.by_pressure / M, rate.by_temperature + rate.by_pressure * T.inverse};
  }

  /// It takes copies, so that the caller's can stay in registers.
  template <bool derivatives>
  HEMIOLA_OUTLINED static Constant by_rare_law(RateConstants self, const KineticsTables& tables, const RateLaw& law,
                                               GasState<Real> gas, Real M) {
    if (law.form == RateLaw::Form::mixture_rule) return self.template mix<derivatives>(tables, law, gas);
    const Constant alone = over_barrier(tables, law, gas);
    return law.form == RateLaw::Form::barrier ? alone : Constant{alone.k * M, alone.k, alone.log_slope};
  }

  /// Blowers and Masel's activation energy follows the enthalpy of the reaction. Energies are over R.
  HEMIOLA_INLINE static Constant over_barrier(const KineticsTables& tables, const RateLaw& law,
                                              const GasState<Real>& gas) {
    const Temperature<Real>& T = gas.T;
    const double* p = tables.numbers + law.first;
    const double intrinsic = p[2];
    const double w = p[3];
    Real H = 0.0;
    Real H_slope = 0.0;
    for (int s = 0; s < law.net.count; ++s) {
      const Term& net = tables.terms[law.net.first + s];
      H += net.weight * T.value * gas.enthalpy[net.species];
      H_slope += net.weight * SpeciesThermo<Real>(tables, net.species, T).enthalpy_slope();
    }

    const double excess = 4 * w * intrinsic / (w - intrinsic);  // V_P - 2 w
    const Real rise = excess + H;
    const Real scale = 1.0 / (excess * (excess + 4 * w) + H * H);
    const Real between = (w + 0.5 * H) * rise * rise * scale;
    const Real between_slope = (rise * (0.5 * rise + 2 * w + H) - 2.0 * H * between) * scale;
    const auto is_below = H <= -4 * intrinsic;
    const auto is_above = H >= 4 * intrinsic;
    const Real E = where(is_below, 0.0, where(is_above, H, between));
    const Real E_slope = H_slope * where(is_below, 0.0, where(is_above, 1.0, between_slope));
    return {p[0] * exp(p[1] * T.logarithm - E * T.inverse), 0.0, (p[1] + E * T.inverse - E_slope) * T.inverse};
  }

  /// Burke's rule: with S the sum of all concentrations times their efficiencies, each collider adds its share of S
  /// times its own rate constant, at the concentration that gives it the same S.
  template <bool derivatives>
  HEMIOLA_INLINE Constant mix(const KineticsTables& tables, const RateLaw& law, const GasState<Real>& gas) const {
    const Collider* collider = tables.collider + law.first;
    const Vector<Real> by_own = by_collider.from(law.first);
    const auto amount = [&](int j) { return gas.concentration[tables.terms[law.partners.first + j].species]; };
    const auto efficiency = [&](int j) { return collider[j].efficiency.A * value[collider[j].efficiency.slot]; };
    Real S = gas.total_concentration;
    Real S_by_T = 0.0;
    for (int j = 0; j < law.partners.count; ++j) {
      S += (efficiency(j) - 1.0) * amount(j);
      S_by_T += efficiency(j) * amount(j) * log_slope_of<derivatives>(collider[j].efficiency);
    }

    const Constant base = on_any_curve<derivatives>(tables, law.curve, gas.T, S);
    Real k = base.k;
    Real by_S = base.by_M;
    Real by_T = base.k * base.log_slope;
    for (int j = 0; j < law.partners.count; ++j) {
      by_own[j] = 0.0;
      if (collider[j].curve < 0) continue;
      const Real alone = S / efficiency(j);
      const Constant own = on_any_curve<derivatives>(tables, tables.curves[collider[j].curve], gas.T, alone);
      const Real share = amount(j) / alone;
      const Real gain = own.k - base.k;
      k += share * gain;
      by_own[j] = gain / alone;
      by_S += share * (own.by_M / efficiency(j) - base.by_M - gain / S);
      by_T += share * (own.k * own.log_slope - base.k * base.log_slope +
                       (gain - own.by_M * alone) * log_slope_of<derivatives>(collider[j].efficiency));
    }
    for (int j = 0; j < law.partners.count; ++j) by_own[j] += (efficiency(j) - 1.0) * by_S;
    return {k, by_S, where(k == 0.0, 0.0, (by_T + by_S * S_by_T) / k)};
  }

  template <bool derivatives>
  HEMIOLA_OUTLINED Constant on_any_curve(const KineticsTables& tables, const Curve& curve, const Temperature<Real>& T,
                                         Real M) const {
    return on_curve<derivatives>(tables, curve, T, M);
  }
};

}  // namespace hemiola::detail
