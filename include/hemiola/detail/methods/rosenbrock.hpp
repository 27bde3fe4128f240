#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/problem.hpp>

namespace hemiola::detail {

/// A Rosenbrock method, with an exact Jacobian at every attempt.
///
/// It does not interpolate. On a stiff problem its steps can be far longer than the time scale of the stiff
/// components, whose values between the steps no error estimate has seen.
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
  static constexpr bool can_interpolate = false;

  KOKKOS_FUNCTION Rosenbrock(const Plan& plan, int rate, Bound& model, Arena& arena)
      : Rosenbrock(plan, rate, model, arena, rate == plan.rates - 1 && plan.rosenbrock.stages > 0) {}

  template <class AnyProblem>
  KOKKOS_FUNCTION Attempt<Real> step(const AnyProblem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    const int s = table_.stages;
    const Real h = step.h;
    const Real inverse_h = 1.0 / h;
    const Vector f = slopes_[0];
    const Vector f_t = slopes_[1];

    Attempt<Real> attempt;
    problem.linearize(step.t, y, f, f_t, matrix_);
    const auto pivots = matrix_.factor(inverse_h / table_.gamma);
    attempt.status.raise(!pivots.sound, Status::singular_matrix);
    // A mode that grows faster than 1 / (h gamma) is damped by the step and its embedding alike, so such a step would
    // jump over a blow-up or an ignition unnoticed.
    attempt.status.raise(pivots.outrun, Status::step_too_long);
    space_.assign(u_[0], f + (table_.d[0] * h) * f_t);
    matrix_.solve(u_[0]);

    int evaluations = 1;
    for (int i = 1; i < s; ++i) {
      if (!table_.repeats_point[i]) {
        space_.assign(y_next, y + u_.combine(table_.a[i], i));
        problem.evaluate(step.t + table_.c[i] * h, y_next, f);
        ++evaluations;
      }
      space_.assign(u_[i], f + inverse_h * u_.combine(table_.C[i], i) + (table_.d[i] * h) * f_t);
      matrix_.solve(u_[i]);
    }
    problem.count(step.active, evaluations);
    problem.counters().jacobians += where(step.active, 1.0, 0.0);
    problem.counters().factorizations += where(step.active, 1.0, 0.0);

    space_.assign(y_next, y + u_.combine(table_.m, s));
    if (any(step.estimated)) attempt.error = problem.norm(error(h), y, y_next);
    return attempt;
  }

  /// Of the latest attempt: each state's error, and the coefficient of theta^(k+1) in its dense output.
  HEMIOLA_INLINE auto error(Real /*h*/) { return u_.combine(table_.error, table_.stages); }
  HEMIOLA_INLINE auto dense_coefficient(int k, Real /*h*/) { return u_.combine(table_.dense[k], table_.stages); }
  HEMIOLA_INLINE int dense_degree() const { return table_.dense_degree; }

 private:
  KOKKOS_FUNCTION Rosenbrock(const Plan& plan, int rate, Bound& model, Arena& arena, bool is_used)
      : u_(model.space_at(rate), arena, is_used ? plan.rosenbrock.stages : 0),
        slopes_(model.space_at(rate), arena, is_used ? 2 : 0),
        matrix_(model.evaluator.matrix(arena, is_used ? parts_from(rate) : 0)),
        table_(plan.rosenbrock),
        space_(model.space_at(rate)) {}

  typename Space::template Vectors<RosenbrockTable::max_stages> u_;
  typename Space::template Vectors<2> slopes_;
  typename Bound::Evaluator::Matrix matrix_;
  const RosenbrockTable& table_;
  Space space_;
};

}  // namespace hemiola::detail
