#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/methods/dense_weights.hpp>
#include <hemiola/detail/methods/growth_guard.hpp>
#include <hemiola/detail/model/problem.hpp>

namespace hemiola::detail {

/// A Rosenbrock method, with an exact Jacobian at every attempt.
template <class Bound>
class Rosenbrock : public Memoryless {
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

  KOKKOS_FUNCTION Rosenbrock(const Plan& plan, int rate, Bound& model, Arena& arena)
      : Rosenbrock(plan, rate, model, arena, rate == plan.rates - 1 && plan.rosenbrock.stages > 0) {}

  HEMIOLA_INLINE void start(Mask mask) { growth_.start(mask); }
  HEMIOLA_INLINE void restart(Mask mask) { growth_.start(mask); }
  HEMIOLA_INLINE void mark(Mask mask) { growth_.mark(mask); }
  HEMIOLA_INLINE void rewind(Mask mask) { growth_.rewind(mask); }

  template <class AnyProblem>
  KOKKOS_FUNCTION Attempt<Real> step(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    problem.linearize(step.t, y, slopes_[0], slopes_[1], matrix_);
    const Pivots<Real> pivots = matrix_.factor(shift_of(step));
    Attempt<Real> attempt = solve_stages(problem, step, y, y_next);
    judge(pivots, problem, step, y, attempt.status);
    return attempt;
  }

  template <class... Anything>
  HEMIOLA_INLINE void prepare(const Anything&... /*unused*/) {}

  template <class AnyProblem>
  Attempt<Real> take_stages(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    problem.linearize(step.t, y, slopes_[0], slopes_[1], matrix_);
    matrix_.decompose(shift_of(step));
    return solve_stages(problem, step, y, y_next);
  }

  template <class AnyProblem>
  HEMIOLA_INLINE void check(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Attempt<Real>& attempt) {
    judge(matrix_.pivots(step.active, shift_of(step)), problem, step, y, attempt.status);
  }

  /// Of the latest attempt: each state's error, and the coefficient of theta^(k+1) in its dense output.
  HEMIOLA_INLINE auto error(Real /*h*/) { return u_.combine(table_.error, stages()); }
  HEMIOLA_INLINE auto dense_coefficient(int k, Real /*h*/) { return u_.combine(table_.dense[k], stages()); }
  HEMIOLA_INLINE int dense_degree() const { return table_.dense_degree; }

  /// Steps can be far longer than the time scale of the stiff states, whose values between the steps the estimate has
  /// not seen. So the dense output u is checked by its defect f(u) - u'. The step's own factors turn that into an
  /// error, for stiff states and others alike.
  template <class AnyProblem>
  HEMIOLA_OUTLINED Mask interpolates(const AnyProblem& problem, Mask mask, const Step<Real>& step, ConstVector y,
                                     ConstVector y_next) {
    const Vector defect = slopes_[0];
    const Vector u = slopes_[1];
    for (int k = 0; k < 2 && any(mask); ++k) {
      const double theta = k == 0 ? 0.2 : 0.6;
      double value[RosenbrockTable::max_stages] = {};
      double slope[RosenbrockTable::max_stages] = {};
      for_each_dense_weight<known_stages>(table_, [&](int i, int power, double weight) HEMIOLA_INLINED {
        value[i] = (value[i] + weight) * theta;
        slope[i] = slope[i] * theta + power * weight;
      });
      space_.assign(u, y + u_.combine(value, stages()));
      problem.evaluate(step.t + theta * step.h, u, defect);
      problem.count(mask, 1);
      space_.assign(defect, defect - (1.0 / step.h) * u_.combine(slope, stages()));
      matrix_.solve(defect);
      mask = mask && problem.norm(defect, y, y_next) <= inner_error_bound;
    }
    return mask;
  }

  /// The solution at a time within the latest attempt.
  KOKKOS_FUNCTION void interpolate(const Step<Real>& step, Real t, ConstVector y, Vector out) {
    const Real theta = (t - step.t) / step.h;
    Real m[RosenbrockTable::max_stages] = {};
    for_each_dense_weight<known_stages>(
        table_, [&](int i, int /*power*/, double weight) HEMIOLA_INLINED { m[i] = (m[i] + weight) * theta; });
    space_.assign(out, y + u_.combine(m, stages()));
  }

 private:
  KOKKOS_FUNCTION Rosenbrock(const Plan& plan, int rate, Bound& model, Arena& arena, bool is_used)
      : u_(model.space_at(rate), arena, is_used ? plan.rosenbrock.stages : 0),
        slopes_(model.space_at(rate), arena, is_used ? 2 : 0),
        matrix_(model.evaluator.matrix(arena, is_used ? parts_from(rate) : 0)),
        table_(plan.rosenbrock),
        space_(model.space_at(rate)) {}

  static constexpr int known_stages = repertoire_of<typename Bound::Evaluator>.known_stages;

  HEMIOLA_INLINE int stages() const { return known_stages > 0 ? known_stages : table_.stages; }
  HEMIOLA_INLINE Real shift_of(const Step<Real>& step) const { return (1.0 / table_.gamma) * (1.0 / step.h); }

  template <class AnyProblem>
  HEMIOLA_INLINE Attempt<Real> solve_stages(const AnyProblem& problem, const Step<Real>& step, ConstVector y,
                                            Vector y_next) {
    const int s = stages();
    const Real h = step.h;
    const Real inverse_h = 1.0 / h;
    const Vector f = slopes_[0];
    const Vector f_t = slopes_[1];
    space_.assign(u_[0], f + (table_.d[0] * h) * f_t);
    matrix_.solve(u_[0]);

    int evaluations = 1;
    repeat<known_stages == 0 ? 0 : known_stages - 1>(s - 1, [&](int before) HEMIOLA_INLINED {
      const int i = before + 1;
      if (!table_.repeats_point[i]) {
        space_.assign(y_next, y + u_.combine(table_.a[i], i));
        problem.evaluate(step.t + table_.c[i] * h, y_next, f);
        ++evaluations;
      }
      space_.assign(u_[i], f + inverse_h * u_.combine(table_.C[i], i) + (table_.d[i] * h) * f_t);
      matrix_.solve(u_[i]);
    });
    problem.count(step.active, evaluations);
    problem.counters().jacobians += where(step.active, 1.0, 0.0);
    problem.counters().factorizations += where(step.active, 1.0, 0.0);

    Attempt<Real> attempt;
    space_.assign(y_next, y + u_.combine(table_.m, s));
    if (any(step.estimated)) attempt.error = problem.norm(error(h), y, y_next);
    return attempt;
  }

  template <class AnyProblem>
  HEMIOLA_INLINE void judge(const Pivots<Real>& pivots, const AnyProblem& problem, const Step<Real>& step,
                            ConstVector y, LaneStatus<Real>& status) {
    status.raise(!pivots.sound, Status::singular_matrix);
    const typename GrowthGuard<Space>::Point point{y, shift_of(step), step.estimated, {slopes_[0], slopes_[1]}};
    status.raise(growth_.is_outrun(space_, problem, step.active, matrix_, pivots, point), Status::step_too_long);
  }

  typename Space::template Vectors<RosenbrockTable::max_stages> u_;
  typename Space::template Vectors<2> slopes_;
  typename Bound::Evaluator::Matrix matrix_;
  GrowthGuard<Space> growth_;
  const RosenbrockTable& table_;
  Space space_;
};

template <class Bound>
inline constexpr bool has_straight_stages<Rosenbrock<Bound>> = true;

}  // namespace hemiola::detail
