#pragma once

#include <hemiola/detail/methods/dense_weights.hpp>
#include <hemiola/detail/methods/first_slope.hpp>
#include <hemiola/detail/model/problem.hpp>

namespace hemiola::detail {

/// An embedded explicit Runge-Kutta pair.
///
/// With a number of Stages, it serves only the tables that `is_unrollable` admits. Its loops are then written out, and
/// the slopes of a small model can stay in registers. On packs it does that by itself for the usual tables.
template <class Bound, int Stages = 0>
class ExplicitRk : public Memoryless {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = WholeProblem<Bound>;
  static constexpr Parts pacing_parts = part::all;
  static constexpr bool takes_inner_steps = false;
  static constexpr bool can_interpolate = true;

  KOKKOS_FUNCTION ExplicitRk(const Plan& plan, int rate, Bound& model, Arena& arena)
      : k_(model.space_at(rate), arena, rate == plan.rates - 1 ? plan.explicit_rk.stages : 0),
        table_(plan.explicit_rk),
        space_(model.space_at(rate)) {}

  HEMIOLA_INLINE void start(Mask mask) { first_slope_.forget(mask); }
  HEMIOLA_INLINE void restart(Mask mask) { first_slope_.forget(mask); }

  template <class AnyProblem>
  HEMIOLA_INLINE Attempt<Real> step(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    prepare(problem, step, y, y_next);
    if constexpr (Stages == 0 && Space::local_size > 0 && lanes<Real> != 1) {
      // Within an inner solver, a copy of the model for each stage would only crowd the registers.
      if constexpr (std::is_same_v<AnyProblem, Problem>) {
        if (is_unrollable(table_, 4)) return take_stages<4>(problem, step, y, y_next);
        if (is_unrollable(table_, 7)) return take_stages<7>(problem, step, y, y_next);
      }
      return take_stages_around_model(problem, step, y, y_next);
    }
    return take_stages(problem, step, y, y_next);
  }

  template <class AnyProblem>
  HEMIOLA_INLINE void prepare(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    first_slope_.refresh(space_, problem, step.active, step.t, y, k_[0], y_next, !last_is_next_first());
  }

  template <int Known = Stages, class AnyProblem>
  HEMIOLA_INLINE Attempt<Real> take_stages(const AnyProblem& problem, const Step<Real>& step, ConstVector y,
                                           Vector y_next) {
    const int s = Known > 0 ? Known : stages();
    const Real h = step.h;
    constexpr int written = Known > 0 ? Known : known_stages;
    repeat<written == 0 ? 0 : written - 1>(s - 1, [&](int before) HEMIOLA_INLINED {
      const int i = before + 1;
      space_.assign(y_next, y + h * k_.combine(table_.a[i], i));
      problem.evaluate(step.t + table_.c[i] * h, y_next, k_[i]);
    });
    problem.count(step.active, s - 1);
    if (Known == 0 && !last_is_next_first()) space_.assign(y_next, y + h * k_.combine(table_.b, s));

    Attempt<Real> attempt;
    if (any(step.estimated)) attempt.error = abs(h) * problem.norm(k_.combine(table_.error, s), y, y_next);
    return attempt;
  }

  template <class... Anything>
  HEMIOLA_INLINE void check(const Anything&... /*unused*/) {}

  /// Of the latest attempt: each state's error, and the coefficient of theta^(k+1) in its dense output.
  HEMIOLA_INLINE auto error(Real h) { return h * k_.combine(table_.error, stages()); }
  HEMIOLA_INLINE auto dense_coefficient(int k, Real h) { return h * k_.combine(table_.dense[k], stages()); }
  HEMIOLA_INLINE int dense_degree() const { return table_.dense_degree; }

  /// The dense output has at least the order of the embedded solution, and is made of the same slopes. So the step's
  /// own estimate has measured its error.
  HEMIOLA_INLINE Mask interpolates(const Problem& /*problem*/, Mask mask, const Step<Real>& /*step*/, ConstVector /*y*/,
                                   ConstVector /*y_next*/) const {
    return mask && Mask(Stages > 0 || dense_degree() > 0);
  }

  /// The solution at a time within the latest attempt.
  KOKKOS_FUNCTION void interpolate(const Step<Real>& step, Real t, ConstVector y, Vector out) {
    const Real theta = (t - step.t) / step.h;
    Real b[capacity] = {};
    for_each_dense_weight<known_stages>(
        table_, [&](int i, int /*power*/, double weight) HEMIOLA_INLINED { b[i] = (b[i] + weight) * theta; });
    space_.assign(out, y + step.h * k_.combine(b, stages()));
  }

  /// A table that reuses its last slope also interpolates, so no other step has overwritten that slope.
  HEMIOLA_INLINE void move_on(Mask mask) {
    if (last_is_next_first()) {
      space_.move_where(mask, k_[0], k_[stages() - 1]);
    } else {
      first_slope_.forget(mask);
    }
  }

 private:
  static constexpr int known_stages = Stages > 0 ? Stages : repertoire_of<typename Bound::Evaluator>.known_stages;
  static constexpr int capacity = Stages > 0 ? Stages : ExplicitRkTable::max_stages;

  /// A call to a small model costs as much as the model, and a compiler would not inline one with a few sines.
  template <class AnyProblem>
  HEMIOLA_FLATTENED Attempt<Real> take_stages_around_model(const AnyProblem& problem, const Step<Real>& step,
                                                           ConstVector y, Vector y_next) {
    return take_stages(problem, step, y, y_next);
  }

  HEMIOLA_INLINE int stages() const { return known_stages > 0 ? known_stages : table_.stages; }
  HEMIOLA_INLINE bool last_is_next_first() const { return Stages > 0 || table_.last_is_next_first; }

  typename Space::template Vectors<capacity> k_;
  const ExplicitRkTable& table_;
  Space space_;
  FirstSlope<Space> first_slope_;
};

template <class Bound, int Stages>
inline constexpr bool is_unrolled<ExplicitRk<Bound, Stages>> = Stages > 0;
template <class Bound, int Stages>
inline constexpr bool has_straight_stages<ExplicitRk<Bound, Stages>> = true;

}  // namespace hemiola::detail
