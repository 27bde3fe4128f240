#pragma once

#include <hemiola/kernels/chemistry/falloff.hpp>
#include <hemiola/kernels/chemistry/lift.hpp>
#include <hemiola/kernels/chemistry/pressure_fits.hpp>
#include <hemiola/kernels/memory/team.hpp>

namespace hemiola::detail {

/// What a rate constant can depend on.
template <class Real>
struct GasState {
  const Temperature<Real>& T;
  Vector<const Real> concentration;
  Real total_concentration;
  Vector<const Real> enthalpy;  ///< h / RT

  /// A lane without a member may have T = 0, and must not slow the others down.
  HEMIOLA_INLINE MaskOf<Real> is_cold() const { return T.value < cold_temperature && T.value > 0.0; }
};

/// The values in the slots that a Rate names.
template <class Real>
class RateConstants {
 public:
  Vector<Real> value;
  Vector<Real> log_slope;      ///< d log(value) / dT, at constant concentrations.
  Vector<Real> by_third_body;  ///< d value / d[M], for each law.
  Vector<Real> by_collider;    ///< d value by each collider's concentration, at a constant total.

  KOKKOS_FUNCTION RateConstants(const KineticsTables& tables, Arena& arena)
      : value(arena.take<Real>(tables.exponentials + tables.laws)),
        log_slope(arena.take<Real>(tables.exponentials + tables.laws)),
        by_third_body(arena.take<Real>(tables.laws)),
        by_collider(arena.take<Real>(tables.colliders)),
        third_body_(arena.take<Real>(tables.third_bodies)) {}

  /// What needs no other rate constant. It needs a barrier before and after.
  template <bool derivatives, class Team>
  HEMIOLA_OUTLINED void prepare(const Team& team, const KineticsTables& tables, const GasState<Real>& gas) const {
    const Temperature<Real>& T = gas.T;
    const Exponential* const all = tables.exponential;
    for_each_index<Real, 4>(team, tables.exponentials, [&](auto index) HEMIOLA_INLINED {
      value.set(index, exp(gather<Real>(index, [&](int i) HEMIOLA_INLINED { return exponent_of(all[i], T); })));
    });
    for (int i = team.rank(); derivatives && i < tables.exponentials; i += team.size()) {
      log_slope[i] = (all[i].b + all[i].activation_temperature * T.inverse) * T.inverse - all[i].decay;
    }
    for (int i = team.rank(); i < tables.third_bodies; i += team.size()) {
      const ThirdBodySum& sum = tables.third_body[i];
      const Term* partner = tables.terms + sum.partners.first;
      Real M = sum.default_efficiency * gas.total_concentration;
      for (int j = 0; j < sum.partners.count; ++j) M += partner[j].weight * gas.concentration[partner[j].species];
      third_body_[i] = M;
    }
  }

  /// The laws. It needs a barrier before and after.
  template <bool derivatives, class Team>
  HEMIOLA_OUTLINED void complete(const Team& team, const KineticsTables& tables, const GasState<Real>& gas) const {
    const auto keep = [&](auto index, const auto& k, [[maybe_unused]] const auto& by_M,
                          [[maybe_unused]] const auto& slope) HEMIOLA_INLINED {
      value.set(tables.exponentials + index, k);
      if constexpr (derivatives) {
        log_slope.set(tables.exponentials + index, slope);
        by_third_body.set(index, by_M);
      }
    };
    const RateLaw* const law = tables.law;
    for_each_index<Real, 3>(team, tables.troe_laws, [&](auto index) HEMIOLA_INLINED {
      const auto M = gather<Real>(index, [&](int i) HEMIOLA_INLINED { return third_body_[law[i].third_body]; });
      const auto curve_at = [law](int i) HEMIOLA_INLINED { return &law[i].curve; };
      const auto damped = this->template damp_by_troe<derivatives>(index, curve_at, M, NoLift<Real>());
      keep(index, damped.value * M, damped.value * damped.order, damped.log_slope);
    });
    for (int i = tables.troe_laws + team.rank(); i < tables.laws; i += team.size()) {
      const Real M = third_body_[law[i].third_body];
      if (law[i].form == RateLaw::Form::curve && law[i].curve.form == Curve::Form::three_body) {
        const Real k0 = value_of(law[i].curve.low);
        keep(i, k0 * M, k0, log_slope_of<derivatives>(law[i].curve.low));
      } else {
        const Constant constant = by_any_law<derivatives>(tables, law[i], gas, M, NoLift<Real>());
        keep(i, constant.k, constant.by_M, constant.log_slope);
      }
    }
  }

  /// Applies each lane's Scaling, once the values are complete. No two reactions may share a slot.
  HEMIOLA_OUTLINED void scale(const KineticsTables& tables, Vector<const Real> scaling, bool derivatives) const {
    for (int slot = 0; slot < tables.exponentials + tables.laws; ++slot) value[slot] *= factor_of(slot, scaling);
    for (int i = 0; derivatives && i < tables.laws; ++i) {
      const Real factor = factor_of(tables.exponentials + i, scaling);
      const RateLaw& law = tables.law[i];
      by_third_body[i] *= factor;
      if (law.form != RateLaw::Form::mixture_rule) continue;
      for (int j = 0; j < tables.third_body[law.third_body].partners.count; ++j) by_collider[law.first + j] *= factor;
    }
  }

  /// A lifted and scaled rate constant for the cold lanes, where a law's derivatives become those of the lifted law. A
  /// fit that has no value so far below its range gives 0. `scaling` may be empty. One thread calls it.
  template <bool derivatives>
  HEMIOLA_OUTLINED Real lifted(const KineticsTables& tables, const Rate& rate, const GasState<Real>& gas, Real exponent,
                               Vector<const Real> scaling) const {
    const Lift<Real> lift{exponent, gas.is_cold(), tables.exponential, gas.T};
    const Real factor = scaling.data() != nullptr ? factor_of(rate.slot, scaling) : Real(1.0);
    if (rate.slot < tables.exponentials) return factor * lift.constant(rate, value_of(rate));

    const int i = rate.slot - tables.exponentials;
    const RateLaw& law = tables.law[i];
    const Constant constant = by_any_law<derivatives>(tables, law, gas, third_body_[law.third_body], lift);
    const auto if_real = [&](Real x) HEMIOLA_INLINED { return where(abs(constant.k) < infinity, x, 0.0); };
    if constexpr (derivatives) {
      lift.set(log_slope[rate.slot], if_real(constant.log_slope));
      lift.set(by_third_body[i], if_real(factor * constant.by_M));
      const int colliders =
          law.form == RateLaw::Form::mixture_rule ? tables.third_body[law.third_body].partners.count : 0;
      for (int j = law.first; j < law.first + colliders; ++j)
        lift.set(by_collider[j], if_real(factor * by_collider[j]));
    }
    return if_real(factor * constant.k);
  }

 private:
  struct Constant {
    Real k;
    Real by_M;
    Real log_slope;
  };

  HEMIOLA_INLINE static Real factor_of(double slot, Vector<const Real> scaling) {
    return where(scaling[forward_slot] == slot || scaling[backward_slot] == slot, scaling[scaling_factor], 1.0);
  }

  HEMIOLA_INLINE Real value_of(const Rate& rate) const { return rate.A * value[rate.slot]; }

  /// The exponentials' slopes are kept only with `derivatives`, and without them nothing reads what this leads to.
  template <bool derivatives>
  HEMIOLA_INLINE Real log_slope_of(const Rate& rate) const {
    return derivatives ? log_slope[rate.slot] : Real(0.0);
  }

  /// Of the curves at an index, where `broaden(Pr)` gives their F.
  template <bool derivatives, class Index, class CurveAt, class Number, class AnyLift, class Broaden>
  HEMIOLA_INLINE DampedRate<Number> damp(Index index, const CurveAt& curve, const Number& M, const AnyLift& lift,
                                         const Broaden& broaden) const {
    const auto values = [&](Rate Curve::*limit) HEMIOLA_INLINED {
      return gather<Real>(
          index, [&](int i) HEMIOLA_INLINED { return lift.constant(curve(i)->*limit, value_of(curve(i)->*limit)); });
    };
    const auto slopes = [&](Rate Curve::*limit) HEMIOLA_INLINED {
      return gather<Real>(index, [&](int i) HEMIOLA_INLINED { return log_slope_of<derivatives>(curve(i)->*limit); });
    };
    const Number low = values(&Curve::low);
    const Number Pr = low * M / (values(&Curve::high) + tiny_positive);
    return DampedRate<Number>::of(low, slopes(&Curve::low), slopes(&Curve::high), Pr, broaden(Pr));
  }

  template <bool derivatives, class Index, class CurveAt, class Number, class AnyLift>
  HEMIOLA_INLINE DampedRate<Number> damp_by_troe(Index index, const CurveAt& curve, const Number& M,
                                                 const AnyLift& lift) const {
    const auto term = [&](int j) HEMIOLA_INLINED {
      return gather<Real>(index, [&](int i) HEMIOLA_INLINED { return value_of(curve(i)->centre[j]); });
    };
    const auto slope = [&](int j) HEMIOLA_INLINED {
      return term(j) *
             gather<Real>(index, [&](int i) HEMIOLA_INLINED { return log_slope_of<derivatives>(curve(i)->centre[j]); });
    };
    return damp<derivatives>(index, curve, M, lift, [&](const Number& Pr) HEMIOLA_INLINED {
      return broadening_around(term(0) + term(1) + term(2), slope(0) + slope(1) + slope(2), Pr);
    });
  }

  template <bool derivatives, class AnyLift>
  HEMIOLA_OUTLINED Constant on_curve(const KineticsTables& tables, const Curve& curve, const Temperature<Real>& T,
                                     Real M, const AnyLift& lift) const {
    using Form = Curve::Form;
    if (curve.form == Form::plog || curve.form == Form::chebyshev) return on_fit(tables, curve, T, M, lift);
    if (curve.form == Form::three_body) {
      const Real k0 = lift.constant(curve.low, value_of(curve.low));
      return {k0 * M, k0, log_slope_of<derivatives>(curve.low)};
    }

    const auto alone = [&curve](int /*i*/) { return &curve; };
    const Broadening& shape = curve.broadening;
    const auto broaden = [&](Real Pr) -> BroadeningFactor<Real> {
      if (shape.form == Broadening::Form::none) return {};
      if (shape.form == Broadening::Form::sri) return sri_broadening(shape.p, T, Pr);
      return broadening_around<Real>(shape.p[0] + shape.p[1] * T.value, shape.p[1], Pr);
    };
    const auto [damped, order, slope] = shape.form == Broadening::Form::troe
                                            ? damp_by_troe<derivatives>(0, alone, M, lift)
                                            : damp<derivatives>(0, alone, M, lift, broaden);
    if (curve.form == Form::falloff) return {damped * M, damped * order, slope};
    return {damped, where(M == 0.0, 0.0, damped * (order - 1.0) / M), slope};
  }

  template <class AnyLift>
  HEMIOLA_OUTLINED static Constant on_fit(const KineticsTables& tables, const Curve& curve, Temperature<Real> T, Real M,
                                          const AnyLift& lift) {
    const Real log_P = log(gas_constant * T.value * M);
    const auto [first, count] = curve.rows;
    const LogRate<Real> rate = curve.form == Curve::Form::plog
                                   ? interpolate_levels(tables.levels + first, count, tables.summands, T, log_P)
                                   : sum_chebyshev(tables.numbers + first, count, curve.pressure_terms, T, log_P);
    const Real k = lift.exp_of(rate.value);
    return {k, k * rate.by_pressure / M, rate.by_temperature + rate.by_pressure * T.inverse};
  }

  template <bool derivatives, class AnyLift>
  HEMIOLA_OUTLINED Constant by_any_law(const KineticsTables& tables, const RateLaw& law, const GasState<Real>& gas,
                                       Real M, const AnyLift& lift) const {
    if (law.form == RateLaw::Form::curve) return on_curve<derivatives>(tables, law.curve, gas.T, M, lift);
    if (law.form == RateLaw::Form::mixture_rule) return mix<derivatives>(tables, law, gas, lift);
    const Constant alone = over_barrier(tables, law, gas, lift);
    return law.form == RateLaw::Form::barrier ? alone : Constant{alone.k * M, alone.k, alone.log_slope};
  }

  /// Blowers and Masel's activation energy follows the enthalpy of the reaction. Energies are over R.
  template <class AnyLift>
  HEMIOLA_INLINE static Constant over_barrier(const KineticsTables& tables, const RateLaw& law,
                                              const GasState<Real>& gas, const AnyLift& lift) {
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
    return {p[0] * lift.exp_of(p[1] * T.logarithm - E * T.inverse), 0.0, (p[1] + E * T.inverse - E_slope) * T.inverse};
  }

  /// Burke's rule: with S the sum of all concentrations times their efficiencies, each collider adds its share of S
  /// times its own rate constant, at the concentration that gives it the same S.
  template <bool derivatives, class AnyLift>
  HEMIOLA_INLINE Constant mix(const KineticsTables& tables, const RateLaw& law, const GasState<Real>& gas,
                              const AnyLift& lift) const {
    const Rows partners = tables.third_body[law.third_body].partners;
    const Collider* collider = tables.collider + law.first;
    const Vector<Real> by_own = by_collider.from(law.first);
    const auto amount = [&](int j) { return gas.concentration[tables.terms[partners.first + j].species]; };
    const auto efficiency = [&](int j) { return value_of(collider[j].efficiency); };
    Real S = gas.total_concentration;
    Real S_by_T = 0.0;
    for (int j = 0; j < partners.count; ++j) {
      S += (efficiency(j) - 1.0) * amount(j);
      S_by_T += efficiency(j) * amount(j) * log_slope_of<derivatives>(collider[j].efficiency);
    }

    const Constant base = on_curve<derivatives>(tables, law.curve, gas.T, S, lift);
    Real k = base.k;
    Real by_S = base.by_M;
    Real by_T = base.k * base.log_slope;
    for (int j = 0; j < partners.count; ++j) {
      lift.set(by_own[j], 0.0);
      if (collider[j].curve < 0) continue;
      const Real alone = S / efficiency(j);
      const Constant own = on_curve<derivatives>(tables, tables.curves[collider[j].curve], gas.T, alone, lift);
      const Real share = amount(j) / alone;
      const Real gain = own.k - base.k;
      k += share * gain;
      lift.set(by_own[j], gain / alone);
      by_S += share * (own.by_M / efficiency(j) - base.by_M - gain / S);
      by_T += share * (own.k * own.log_slope - base.k * base.log_slope +
                       (gain - own.by_M * alone) * log_slope_of<derivatives>(collider[j].efficiency));
    }
    for (int j = 0; j < partners.count; ++j) lift.set(by_own[j], by_own[j] + (efficiency(j) - 1.0) * by_S);
    return {k, by_S, where(k == 0.0, 0.0, (by_T + by_S * S_by_T) / k)};
  }

  Vector<Real> third_body_;
};

}  // namespace hemiola::detail
