#pragma once

#include <hemiola/methods/first_slope.hpp>
#include <hemiola/model/problem.hpp>

namespace hemiola::detail {

/// An embedded explicit Runge-Kutta pair.
template <class Bound>
class ExplicitRk : public Memoryless {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = WholeProblem<Bound>;
  static constexpr Parts pacing_parts = part::all;
  static constexpr bool can_interpolate = true;

  KOKKOS_FUNCTION ExplicitRk(const Plan& plan, int rate, Bound& model, Arena& arena)
      : k_(model.space_at(rate), arena, rate == plan.rates - 1 ? plan.explicit_rk.stages : 0),
        table_(plan.explicit_rk),
        space_(model.space_at(rate)) {}

  HEMIOLA_INLINE void start(Mask mask) { first_slope_.forget(mask); }
  HEMIOLA_INLINE void restart(Mask mask) { first_slope_.forget(mask); }

  template <class AnyProblem>
  HEMIOLA_INLINE Attempt<Real> step(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    const int s = table_.stages;
    const Real h = step.h;
    first_slope_.refresh(space_, problem, step.active, step.t, y, k_[0], y_next);
    for (int i = 1; i < s; ++i) {
      space_.assign(y_next, y + h * k_.combine(table_.a[i], i));
      problem.evaluate(step.t + table_.c[i] * h, y_next, k_[i]);
    }
    problem.count(step.active, s - 1);
    if (!table_.last_is_next_first) space_.assign(y_next, y + h * k_.combine(table_.b, s));

    Attempt<Real> attempt;
    if (any(step.estimated)) attempt.error = abs(h) * problem.norm(k_.combine(table_.error, s), y, y_next);
    return attempt;
  }

  /// Of the latest attempt: each state's error, and the coefficient of theta^(k+1) in its dense output.
  HEMIOLA_INLINE auto error(Real h) { return h * k_.combine(table_.error, table_.stages); }
  HEMIOLA_INLINE auto dense_coefficient(int k, Real h) { return h * k_.combine(table_.dense[k], table_.stages); }
  HEMIOLA_INLINE int dense_degree() const { return table_.dense_degree; }

  HEMIOLA_INLINE Mask interpolates() const { return Mask(dense_degree() > 0); }

  /// The solution at a time within the latest attempt.
  KOKKOS_FUNCTION void interpolate(const Step<Real>& step, Real t, ConstVector y, Vector out) {
    const Real theta = (t - step.t) / step.h;
    Real b[ExplicitRkTable::max_stages] = {};
    for (int i = 0; i < table_.stages; ++i) {
      for (int k = table_.dense_degree - 1; k >= 0; --k) b[i] = (b[i] + table_.dense[k][i]) * theta;
    }
    space_.assign(out, y + step.h * k_.combine(b, table_.stages));
  }

  /// A table that reuses its last slope also interpolates, so no other step has overwritten that slope.
  HEMIOLA_INLINE void move_on(Mask mask) {
    if (table_.last_is_next_first) {
      space_.move_where(mask, k_[0], k_[table_.stages - 1]);
    } else {
      first_slope_.forget(mask);
    }
  }

 private:
  typename Space::template Vectors<ExplicitRkTable::max_stages> k_;
  const ExplicitRkTable& table_;
  Space space_;
  FirstSlope<Space> first_slope_;
};

}  // namespace hemiola::detail
