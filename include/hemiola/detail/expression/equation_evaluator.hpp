#pragma once

#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/model/evaluator.hpp>
#include <hemiola/kernels/expression/machine.hpp>
#include <hemiola/kernels/linalg/tangent_lu.hpp>

namespace hemiola::detail {

template <class Real>
class EquationEvaluator {
 public:
  using Matrix = SparseTangentLu<Real>;
  static constexpr int rates = most_rates;
  static constexpr bool has_foresight = true;
  static constexpr bool slow_part_is_cheap = false;

  template <class Space>
  KOKKOS_FUNCTION EquationEvaluator(const Equations& equations, const Space& /*space*/, Arena& arena)
      : equations_(equations),
        machine_(equations.program, equations.parameters, arena),
        poles_(arena.take<Real>(equations.fixed_poles)) {}

  HEMIOLA_INLINE const Equations& equations() const { return equations_; }
  HEMIOLA_INLINE const NativeRounds& native_rounds() const { return equations_.rounds; }
  HEMIOLA_INLINE Vector<Real> parameters() const { return machine_.parameters(); }
  HEMIOLA_INLINE int states_at(int rate) const { return equations_.states_at[rate]; }

  HEMIOLA_INLINE void prepare() const {
    machine_.prepare();
    machine_.run(equations_.pole_values, {0.0, {}, poles_});
  }

  HEMIOLA_INLINE bool foresees(Foresight kind) const { return equations_.foresight[static_cast<int>(kind)].count > 0; }

  /// The far point takes the place of the direction.
  HEMIOLA_INLINE void foresee(Foresight kind, Real t, In<Real> y, Real t_far, In<Real> y_far, Out<Real> out) const {
    if (kind != Foresight::divisors || foresees(kind))
      machine_.run(equations_.foresight[static_cast<int>(kind)], {t, y, out, {}, {}, t_far, y_far});
    for (int k = 0; kind == Foresight::divisors && k < equations_.fixed_poles; ++k) {
      const int i = equations_.state_of_pole[k];
      out[0] = min(out[0], (y[i] - poles_[k]) * (y_far[i] - poles_[k]));
    }
  }

  KOKKOS_FUNCTION Matrix matrix(Arena& arena, Parts parts) const {
    return {sum(parts).jacobian, sum(parts).tangents, arena, parts != 0};
  }

  HEMIOLA_INLINE void evaluate(Parts parts, Real t, In<Real> y, Out<Real> f) const {
    machine_.run(sum(parts).evaluate, {t, y, f});
  }

  /// The weight takes the place of the direction in time, and is read only where the plan has a use for it.
  HEMIOLA_INLINE void linearize(Parts parts, Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian,
                                Real fast_weight) const {
    const Vector<Real> entries = jacobian.values();
    for (int e = 0, count = sum(parts).jacobian.entries; e < count; ++e) entries[e] = 0.0;
    machine_.run(sum(parts).linearize, {t, y, f, f_t, entries, fast_weight});
  }

  HEMIOLA_INLINE void differentiate(Parts parts, Real t, In<Real> y, Real dt, In<Real> dy, Out<Real> out) const {
    machine_.run(sum(parts).differentiate, {t, y, out, {}, {}, dt, dy});
  }

  /// These write only what belongs to the one state.
  HEMIOLA_INLINE void evaluate_component(int state, Real t, In<Real> y, Out<Real> f) const {
    machine_.run(equations_.components.evaluate[state], {t, y, f});
  }
  HEMIOLA_INLINE void linearize_component(int state, Real t, In<Real> y, Out<Real> f, Out<Real> f_t,
                                          Out<Real> entries) const {
    machine_.run(equations_.components.linearize[state], {t, y, f, f_t, entries});
  }

  HEMIOLA_INLINE void count_component(int state, std::int64_t evaluations) const {
    fetch_add(equations_.components.evaluations + state, evaluations);
  }

  HEMIOLA_INLINE void evaluate_events(Real t, In<Real> y, Out<Real> g) const { machine_.evaluate_events(t, y, g); }

 private:
  HEMIOLA_INLINE const Equations::Sum& sum(Parts parts) const { return equations_.sums[equations_.sum_of[parts]]; }

  const Equations& equations_;
  Machine<Real> machine_;
  Vector<Real> poles_;
};

template <class Real>
inline constexpr bool has_component_equations<EquationEvaluator<Real>> = true;
template <class Real>
inline constexpr bool has_native_rounds<EquationEvaluator<Real>> = lanes<Real> > 1;

/// Instructions run one after another.
template <>
inline constexpr bool suits_teams<Equations> = false;

template <class Space>
struct EvaluatorFor<Equations, Space> {
  using Type = EquationEvaluator<typename Space::Real>;
};

}  // namespace hemiola::detail
