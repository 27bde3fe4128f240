#pragma once

#include <hemiola/detail/control/attempt.hpp>
#include <hemiola/detail/plan/scheme.hpp>

namespace hemiola::detail {

/// Steers the sweeps over a group of stages that no single matrix solves.
///
/// Each sweep starts from guesses of the slopes that it needs before it has computed them. The next guesses come by
/// Anderson's mixing (1965): they are that combination of the latest outcomes whose changes would be least. This also
/// converges under a coupling so strong that plain sweeps diverge, if it acts in no more directions than are kept.
template <class Bound>
class Relaxation {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using Slots = typename Space::template Vectors<Scheme::most_slots>;

  /// The vectors of a `repeat` operation, for each of its guesses j.
  struct Loop {
    const ForcedProblem<Bound>& problem;
    const Operation& op;
    const SchemeTerm* terms;
    Slots& slots;

    HEMIOLA_INLINE int guesses() const { return op.argument.count; }
    HEMIOLA_INLINE int depth() const { return op.kept_sweeps; }
    HEMIOLA_INLINE Vector guess(int j) const { return slots[terms[op.argument.first + j].index]; }
    HEMIOLA_INLINE Vector outcome(int j) const { return slots[terms[op.outcomes().first + j].index]; }
    HEMIOLA_INLINE auto change(int j) const { return terms[op.argument.first + j].weight * (outcome(j) - guess(j)); }

    /// Pair k < depth is a difference of changes, orthonormal to the others, and the difference of outcomes that goes
    /// with it. The pair after those is the latest change and outcome.
    HEMIOLA_INLINE Vector kept(int j, int pair, int which) const {
      return slots[terms[op.history().first + 2 * (j * (depth() + 1) + pair) + which].index];
    }
  };

  HEMIOLA_INLINE void start(Mask mask) { sweeps_ = where(mask, 0.0, sweeps_); }

  /// Returns the lanes that need another sweep, and improves their guesses.
  HEMIOLA_OUTLINED Mask judge(const Loop& loop, Mask mask, Mask can_retry, LaneStatus<Real>& status) {
    Real size = 0.0;
    for (int j = 0; j < loop.guesses(); ++j) size += loop.problem.norm(loop.change(j), loop.slots[0], loop.outcome(j));
    const Mask open = mask && !(size <= max(40 * epsilon / loop.problem.least_rtol(), aim));
    status.raise(open && !(size < infinity && sweeps_ < where(can_retry, 12.0, 200.0)), Status::no_convergence);
    if (any(open)) mix(loop, open);
    sweeps_ = where(open, sweeps_ + 1.0, where(mask, 0.0, sweeps_));
    return open;
  }

 private:
  /// In units of the tolerance. It lies a little above the aim of the Newton iterations within a sweep.
  static constexpr double aim = 3e-3;

  enum Which { changes, outcomes };

  HEMIOLA_INLINE void mix(const Loop& loop, Mask mask) {
    const Space& space = loop.problem.space();
    const int latest = loop.depth();
    if (latest > 0) renew_pair(loop, mask);
    for (int j = 0; j < loop.guesses(); ++j) {
      if (latest > 0) {
        space.assign_where(mask, loop.kept(j, latest, changes), loop.change(j));
        space.assign_where(mask, loop.kept(j, latest, outcomes), loop.outcome(j));
      }
      space.assign_where(mask, loop.guess(j), loop.outcome(j));
    }
    for (int k = 0; k < latest; ++k) {
      const Real share = projection(loop, k);
      for (int j = 0; j < loop.guesses(); ++j) add(space, mask, loop.guess(j), -share, loop.kept(j, k, outcomes));
    }
  }

  /// Replaces the oldest pair by the differences from the sweep before, which it works out in the latest pair.
  HEMIOLA_INLINE void renew_pair(const Loop& loop, Mask mask) {
    const Space& space = loop.problem.space();
    const int latest = loop.depth();
    const Real oldest = sweeps_ - latest * floor((sweeps_ + 0.5) * (1.0 / latest));
    for (int j = 0; j < loop.guesses(); ++j) {
      space.assign_where(mask, loop.kept(j, latest, changes), loop.change(j) - loop.kept(j, latest, changes));
      add(space, mask, loop.kept(j, latest, outcomes), 1.0, loop.outcome(j), -1.0);
    }
    const Real length = sqrt(squared_norm(loop, 0, 0.0));
    for (int k = 0; k < latest; ++k) {
      const Mask others = mask && oldest != static_cast<double>(k);
      const Real share = projection(loop, k);
      for (int v = 0; v < 2 * loop.guesses(); ++v) {
        add(space, others, loop.kept(v / 2, latest, v % 2), -share, loop.kept(v / 2, k, v % 2));
      }
    }
    // A difference that the others span would bring in nothing but its errors.
    const Real rest = sqrt(squared_norm(loop, 0, 0.0));
    const Real scale = where(sweeps_ > 0.0 && rest > 1e-6 * length, 1.0 / rest, 0.0);
    for (int k = 0; k < latest; ++k) {
      for (int v = 0; v < 2 * loop.guesses(); ++v) {
        add(space, mask && oldest == static_cast<double>(k), loop.kept(v / 2, k, v % 2), scale,
            loop.kept(v / 2, latest, v % 2), 0.0);
      }
    }
  }

  /// x = own x + factor y.
  HEMIOLA_OUTLINED static void add(const Space& space, Mask mask, Vector x, Real factor, Vector y, double own = 1) {
    space.assign_where(mask, x, own * x + factor * y);
  }

  /// Of the latest changes plus a multiple of those of pair k.
  HEMIOLA_OUTLINED static Real squared_norm(const Loop& loop, int k, Real factor) {
    Real sum = 0.0;
    for (int j = 0; j < loop.guesses(); ++j) {
      const auto both = loop.kept(j, loop.depth(), changes) + factor * loop.kept(j, k, changes);
      const Real norm = loop.problem.norm(both, loop.slots[0], loop.slots[0]);
      sum += norm * norm;
    }
    return sum;
  }

  /// The inner product of the latest changes with those of pair k. A space has only a norm, which gives it.
  HEMIOLA_INLINE static Real projection(const Loop& loop, int k) {
    const Real length = max(sqrt(squared_norm(loop, k, 0.0)), 1e-100);
    return (squared_norm(loop, k, length) - squared_norm(loop, k, -length)) / (4.0 * length);
  }

  Real sweeps_ = 0.0;
};

}  // namespace hemiola::detail
