#pragma once

#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/model/evaluator.hpp>
#include <hemiola/kernels/expression/machine.hpp>
#include <hemiola/kernels/linalg/tangent_lu.hpp>

namespace hemiola::detail {

/// Runs the routines of a model on a Machine.
template <class Real>
class Interpreter : public Machine<Real> {
 public:
  using Matrix = SparseTangentLu<Real>;
  static constexpr int rates = most_rates;

  KOKKOS_FUNCTION Interpreter(const Equations& equations, Arena& arena)
      : Machine<Real>(equations.program, equations.parameters, arena), equations_(equations) {}

  HEMIOLA_INLINE const Equations& equations() const { return equations_; }
  HEMIOLA_INLINE std::int64_t* evaluations() const { return equations_.components.evaluations; }
  HEMIOLA_INLINE bool foresees(Foresight kind) const { return equations_.foresight[static_cast<int>(kind)].count > 0; }

  /// Calls `visit(k, its state)`.
  template <class Visit>
  HEMIOLA_INLINE void for_each_fixed_pole(const Visit& visit) const {
    for (int k = 0; k < equations_.fixed_poles; ++k) visit(k, equations_.state_of_pole[k]);
  }

 private:
  const Equations& equations_;
};

template <class Real, class Runner = Interpreter<Real>>
class EquationEvaluator {
 public:
  using Matrix = typename Runner::Matrix;
  static constexpr int rates = Runner::rates;
  static constexpr bool has_foresight = true;
  static constexpr bool slow_part_is_cheap = false;

  template <class Model, class Space>
  KOKKOS_FUNCTION EquationEvaluator(const Model& model, const Space& /*space*/, Arena& arena)
      : runner_(model, arena), poles_(arena.take<Real>(equations().fixed_poles)) {}

  HEMIOLA_INLINE const Equations& equations() const { return runner_.equations(); }
  HEMIOLA_INLINE const NativeRounds& native_rounds() const { return equations().rounds; }
  HEMIOLA_INLINE Vector<Real> parameters() const { return runner_.parameters(); }
  HEMIOLA_INLINE int states_at(int rate) const { return equations().states_at[rate]; }

  HEMIOLA_INLINE void prepare() const {
    runner_.run(equations().program.setup, {});
    runner_.run(equations().pole_values, {0.0, {}, poles_});
  }

  HEMIOLA_INLINE bool foresees(Foresight kind) const { return runner_.foresees(kind); }

  /// The far point takes the place of the direction.
  HEMIOLA_INLINE void foresee(Foresight kind, Real t, In<Real> y, Real t_far, In<Real> y_far, Out<Real> out) const {
    if (kind != Foresight::divisors || foresees(kind))
      runner_.run(equations().foresight[static_cast<int>(kind)], {t, y, out, {}, {}, t_far, y_far});
    if (kind != Foresight::divisors) return;
    runner_.for_each_fixed_pole(
        [&](int k, int i) HEMIOLA_INLINED { out[0] = min(out[0], (y[i] - poles_[k]) * (y_far[i] - poles_[k])); });
  }

  KOKKOS_FUNCTION Matrix matrix(Arena& arena, Parts parts) const {
    return {sum(parts).jacobian, sum(parts).tangents, arena, parts != 0};
  }

  HEMIOLA_INLINE void evaluate(Parts parts, Real t, In<Real> y, Out<Real> f) const {
    runner_.run(sum(parts).evaluate, {t, y, f});
  }

  /// The weight takes the place of the direction in time, and is read only where the plan has a use for it.
  HEMIOLA_INLINE void linearize(Parts parts, Real t, In<Real> y, Out<Real> f, Out<Real> f_t, Matrix& jacobian,
                                Real fast_weight) const {
    const Vector<Real> entries = jacobian.values();
    for (int e = 0, count = sum(parts).jacobian.entries; e < count; ++e) entries[e] = 0.0;
    runner_.run(sum(parts).linearize, {t, y, f, f_t, entries, fast_weight});
  }

  HEMIOLA_INLINE void differentiate(Parts parts, Real t, In<Real> y, Real dt, In<Real> dy, Out<Real> out) const {
    runner_.run(sum(parts).differentiate, {t, y, out, {}, {}, dt, dy});
  }

  /// These write only what belongs to the one state.
  HEMIOLA_INLINE void evaluate_component(int state, Real t, In<Real> y, Out<Real> f) const {
    runner_.run(equations().components.evaluate[state], {t, y, f});
  }
  HEMIOLA_INLINE void linearize_component(int state, Real t, In<Real> y, Out<Real> f, Out<Real> f_t,
                                          Out<Real> entries) const {
    runner_.run(equations().components.linearize[state], {t, y, f, f_t, entries});
  }

  HEMIOLA_INLINE void count_component(int state, std::int64_t evaluations) const {
    fetch_add(runner_.evaluations() + state, evaluations);
  }

  HEMIOLA_INLINE void evaluate_events(Real t, In<Real> y, Out<Real> g) const {
    runner_.run(equations().program.events, {t, y, g});
  }

 private:
  HEMIOLA_INLINE const Equations::Sum& sum(Parts parts) const { return equations().sums[equations().sum_of[parts]]; }

  Runner runner_;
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
