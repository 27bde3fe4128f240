#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/model/problem.hpp>

namespace hemiola::detail {

/// Selective extrapolation (survey section 8.3). Row n takes n Euler steps, but only in the states that the rows before
/// have not settled. src/methods/extrapolation/murx_table.cpp says what stands in for the others.
template <class Bound>
class Murx : public Memoryless {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;
  using Problem = ForcedProblem<Bound>;
  static constexpr Parts pacing_parts = part::all;
  static constexpr bool takes_inner_steps = false;
  static constexpr bool can_interpolate = false;

  KOKKOS_FUNCTION Murx(const Plan& plan, int rate, Bound& model, Arena& arena)
      : increments_(model.space_at(rate), arena),
        work_(model.space_at(rate), arena),
        table_(plan.murx),
        terms_(plan.terms),
        model_(model),
        space_(model.space_at(rate)) {}

  HEMIOLA_OUTLINED Attempt<Real> step(const Problem& problem, const Step<Real>& step, ConstVector y, Vector y_next) {
    problem.evaluate_outlined(step.t, y, first_slope());
    problem.count(step.active, 1);

    Squares squares;
    Mask may_settle = step.active;
    for (Mask wanted = step.active; any(wanted); may_settle = may_settle && !wanted) {
      extrapolate(problem, step, wanted, may_settle, y, y_next, squares);
      // A step that cannot be rejected is taken again, with all states in all rows.
      const Mask has_erred = check(problem, step, wanted && may_settle, y, y_next, squares);
      wanted = has_erred && !step.can_retry();
      squares.clear(wanted);
    }

    Attempt<Real> attempt;
    const auto root_mean = [&](Real sum) { return sqrt(team().total(sum) * (1.0 / space_.size())); };
    const Real defect = root_mean(squares.defects);
    attempt.status.raise(step.estimated && !(defect <= infinity), Status::not_finite);
    attempt.error = max(root_mean(squares.errors), defect);
    attempt.outlook = max(root_mean(squares.outlooks), defect);
    return attempt;
  }

 private:
  /// Over the states: of their errors, of what those might have been in the last row, and of their defects.
  struct Squares {
    Real errors = 0.0;
    Real outlooks = 0.0;
    Real defects = 0.0;

    HEMIOLA_INLINE void clear(Mask mask) {
      errors = where(mask, 0.0, errors);
      outlooks = where(mask, 0.0, outlooks);
      defects = where(mask, 0.0, defects);
    }
  };

  // A state's phase. It is completed by the last row, unless it settles before.
  static constexpr double unsettled = 0;
  static constexpr double settled = 1;
  static constexpr double completed = 2;

  HEMIOLA_INLINE const auto& team() const { return space_.team(); }
  HEMIOLA_INLINE auto sum(SchemeSum terms) { return increments_.pick(terms_ + terms.first, terms.count); }

  HEMIOLA_INLINE Vector phase() { return work_[0]; }
  HEMIOLA_INLINE Vector first_slope() { return work_[1]; }
  HEMIOLA_INLINE Vector slope() { return work_[2]; }
  HEMIOLA_INLINE Vector rise() { return work_[3]; }
  HEMIOLA_INLINE Vector end_slope() { return work_[4]; }

  HEMIOLA_INLINE void extrapolate(const Problem& problem, const Step<Real>& step, Mask open, Mask may_settle,
                                  ConstVector y, Vector y_next, Squares& squares) {
    space_.assign(phase(), filled(where(open, unsettled, completed)));
    for (int n = 1; n <= MurxTable::rows && any(open); ++n) {
      take_row(problem, step, open, n, y, y_next);
      if (n > 1) open = open && settle(n, may_settle, y, squares);
    }
    space_.assign(y_next, y + rise());
  }

  /// A state may have settled by chance, or before a change that only a later row would have carried to it. Its slope
  /// at the result then differs from that of its extrapolated path. Returns the lanes in which one has.
  HEMIOLA_INLINE Mask check(const Problem& problem, const Step<Real>& step, Mask mask, ConstVector y,
                            ConstVector y_next, Squares& squares) {
    if (!any(mask)) return mask;
    problem.evaluate_outlined(step.t_next, y_next, slope());
    problem.count(mask, 1);
    Real erring = 0.0;
    for (int i = team().rank(); i < space_.size(); i += team().size()) {
      const Real defect = 0.25 * (step.h * slope()[i] - end_slope()[i]) / model_.tolerance(i, y[i], y_next[i]);
      squares.defects += where(mask, defect * defect, 0.0);
      erring += where(phase()[i] == settled && !(abs(defect) <= 1.0), 1.0, 0.0);
    }
    return team().total(erring) > 0.0 && mask;
  }

  HEMIOLA_INLINE void take_row(const Problem& problem, const Step<Real>& step, Mask open, int n, ConstVector y,
                               Vector scratch) {
    const Real h = step.h / static_cast<double>(n);
    for (int l = 0; l < n; ++l) {
      const int index = MurxTable::index(n, l + 1);
      const Vector increment = increments_[index];
      if (l == 0) {
        space_.assign(increment, h * first_slope());
      } else {
        space_.assign(scratch, y + increments_[index - 1]);
        evaluate(problem, open, n > 2, step.t + static_cast<double>(l) * h, scratch);
        space_.assign(increment, increments_[index - 1] + h * slope());
      }
      if (n <= 2) continue;
      for (int i = team().rank(); i < space_.size(); i += team().size()) {
        const Mask is_settled = open && phase()[i] == settled;
        if (any(is_settled)) increment[i] = where(is_settled, sum(table_.stand_in[index])[i], increment[i]);
      }
      team().barrier();
    }
  }

  HEMIOLA_INLINE void evaluate(const Problem& problem, Mask open, [[maybe_unused]] bool some_may_have_settled, Real t,
                               ConstVector y) {
    if constexpr (has_component_equations<typename Bound::Evaluator>) {
      if (some_may_have_settled) {
        for (int i = 0; i < space_.size(); ++i) {
          const Mask wanted = phase()[i] == unsettled;
          if (!any(wanted)) continue;
          model_.evaluator.evaluate_component(i, t, y, slope());
          model_.evaluator.count_component(i, count(wanted));
        }
        return model_.count(part::all_fast, open, 1);
      }
    }
    problem.evaluate_outlined(t, y, slope());
    problem.count(open, 1);
  }

  /// Extrapolates the open states through row n, and returns the lanes in which some stay open.
  HEMIOLA_INLINE Mask settle(int n, Mask may_settle, ConstVector y, Squares& squares) {
    constexpr double settled_error = 0.3;
    const bool is_last = n == MurxTable::rows;
    double gain = 1;
    for (int row = n; row < MurxTable::rows; ++row) gain *= 0.1;

    Real still_open = 0.0;
    for (int i = team().rank(); i < space_.size(); i += team().size()) {
      const Mask open = phase()[i] == unsettled;
      if (!any(open)) continue;
      rise()[i] = where(open, sum(table_.rise[n - 1])[i], rise()[i]);
      end_slope()[i] = where(open, sum(table_.end_slope[n - 1])[i], end_slope()[i]);
      const Real error = abs(sum(table_.error[n - 1])[i]) / model_.tolerance(i, y[i], y[i] + rise()[i]);
      const Mask settles = open && (Mask(is_last) || (may_settle && error <= settled_error));
      const Real square = where(settles, error * error, 0.0);
      squares.errors += square;
      squares.outlooks += (gain * gain) * square;
      phase()[i] = where(settles, is_last ? completed : settled, phase()[i]);
      still_open += where(open && !settles, 1.0, 0.0);
    }
    team().barrier();
    return team().total(still_open) > 0.0;
  }

  typename Space::template Vectors<MurxTable::increments> increments_;
  typename Space::template Vectors<5> work_;
  const MurxTable& table_;
  const SchemeTerm* terms_;
  Bound& model_;
  Space space_;
};

}  // namespace hemiola::detail
