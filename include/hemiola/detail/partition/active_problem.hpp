#pragma once

#include <hemiola/detail/model/bound_model.hpp>
#include <hemiola/detail/partition/active_set.hpp>
#include <hemiola/detail/partition/macro_path.hpp>
#include <hemiola/kernels/linalg/sparse_lu.hpp>

namespace hemiola::detail {

/// The problem on the listed states. One that is awake has its own equation. One that sleeps has the slope of its
/// macro-step's path, so that a method sees how it moves, and no lane depends on what the others have listed.
template <class Bound>
class ActiveProblem {
 public:
  using Real = typename Bound::Real;
  using Mask = MaskOf<Real>;
  using Space = typename Bound::Space;
  using Vector = typename Space::Vector;
  using ConstVector = typename Space::ConstVector;

  /// What a single-rate method needs of a model in order to be built on the listed states.
  struct Layout {
    struct Evaluator {
      using Matrix = SparseLu<Real>;
      const SparsePattern& pattern;

      HEMIOLA_INLINE Matrix matrix(Arena& arena, Parts parts) const { return {pattern, arena, parts != 0}; }
    };
    using Space = typename Bound::Space;

    Evaluator evaluator;

    HEMIOLA_INLINE Space space_at(int /*rate*/) const { return Space(evaluator.pattern.size); }
  };

  KOKKOS_FUNCTION ActiveProblem(Bound& model, const ActiveSet<Real>& set, MacroPath<Real>& path, Arena& arena)
      : whole_y_(arena.take<Real>(set.size())),
        whole_f_(arena.take<Real>(set.size())),
        whole_f_t_(arena.take<Real>(set.size())),
        whole_entries_(arena.take<Real>(set.pattern().entries)),
        model_(model),
        set_(set),
        path_(path) {}

  /// The listed states as a vector of the whole model, whose other states may hold anything.
  HEMIOLA_INLINE Vector scatter(ConstVector y) const {
    for (int k = 0; k < set_.size(); ++k) whole_y_[set_.state(k)] = y[k];
    return whole_y_;
  }

  HEMIOLA_OUTLINED void evaluate(Real tau, ConstVector y, Vector f) const {
    scatter(y);
    for (int k = 0; k < set_.size(); ++k) {
      const int i = set_.state(k);
      const Mask awake = set_.is_awake(i);
      if (any(awake)) model_.evaluator.evaluate_component(i, path_.model_time(tau), whole_y_, whole_f_);
      f[k] = any(!awake) ? where(awake, whole_f_[i], path_.slope(i, tau)) : whole_f_[i];
    }
  }

  HEMIOLA_OUTLINED void linearize(Real tau, ConstVector y, Vector f, Vector f_t, SparseLu<Real>& jacobian) const {
    scatter(y);
    const int* const row_start = set_.pattern().row_start;
    for (int k = 0; k < set_.size(); ++k) {
      const int i = set_.state(k);
      const Mask awake = set_.is_awake(i);
      for (int e = row_start[k]; e < row_start[k + 1]; ++e) whole_entries_[set_.source(e)] = 0.0;
      if (any(awake)) {
        model_.evaluator.linearize_component(i, path_.model_time(tau), whole_y_, whole_f_, whole_f_t_, whole_entries_);
      }
      for (int e = row_start[k]; e < row_start[k + 1]; ++e) {
        jacobian.values()[e] = where(awake, whole_entries_[set_.source(e)], 0.0);
      }
      f[k] = where(awake, whole_f_[i], path_.slope(i, tau));
      f_t[k] = where(awake, whole_f_t_[i], path_.curvature(i, tau));
    }
  }

  /// That of the whole model, with no error in the states that sleep. A tolerance so means what it does at one rate.
  template <class Expression>
  HEMIOLA_INLINE Real norm(Expression x, ConstVector a, ConstVector b) const {
    Real sum = 0.0;
    for (int k = 0; k < set_.size(); ++k) {
      const int i = set_.state(k);
      const Real weighted = where(set_.is_awake(i), x[k] / model_.tolerance(i, a[k], b[k]), 0.0);
      sum += weighted * weighted;
    }
    return sqrt(sum * (1.0 / model_.space.size()));
  }

  HEMIOLA_INLINE Real tolerance(int k, Real a) const { return model_.tolerance(set_.state(k), a, a); }

  HEMIOLA_OUTLINED void count(Mask mask, int evaluations) const {
    model_.count(part::all_fast, mask, evaluations);
    for (int k = 0; k < set_.size(); ++k) {
      const int i = set_.state(k);
      if (any(mask && set_.is_awake(i)))
        model_.evaluator.count_component(i, evaluations * detail::count(mask && set_.is_awake(i)));
    }
  }

  HEMIOLA_INLINE LaneCounters<Real>& counters() const { return model_.counters; }

 private:
  Vector whole_y_;
  Vector whole_f_;
  Vector whole_f_t_;
  Vector whole_entries_;
  Bound& model_;
  const ActiveSet<Real>& set_;
  MacroPath<Real>& path_;
};

}  // namespace hemiola::detail
