#pragma once

#include <hemiola/detail/methods/newton.hpp>

namespace hemiola::detail {

/// Carries out those operations of a Scheme that call the model. Each lane brings its own vectors and numbers.
template <class Bound>
class StageSolver {
 public:
  using Space = typename Bound::Space;
  using Real = typename Space::Real;
  using Mask = typename Space::Mask;
  using Vector = typename Space::Vector;
  using Problem = ForcedProblem<Bound>;

  /// The numbers of operations that differ in nothing else but their sums.
  struct Request {
    Mask mask{false};
    Real c = 0.0;
    Real factor = 1.0;
    Real partner_c = 0.0;
    Real weight = 1.0;
    Real stretch = 1.0;

    HEMIOLA_INLINE void add(Mask lanes_here, const Operation& op) {
      mask = mask || lanes_here;
      c = where(lanes_here, op.c, c);
      factor = where(lanes_here, op.factor, factor);
      if (!op.partner.exists) return;
      partner_c = where(lanes_here, op.partner.c, partner_c);
      weight = where(lanes_here, op.partner.weight, weight);
      stretch = where(lanes_here, op.partner.stretch, stretch);
    }
  };

  KOKKOS_FUNCTION StageSolver(const Scheme& scheme, int rate, Bound& model, Arena& arena)
      : newtons_{{scheme.implicit_parts[0], model, arena},
                 {scheme.implicit_parts[1], model, arena},
                 {scheme.implicit_parts[2], model, arena}},
        work_(model.space_at(rate), arena, scheme.implicit_parts[0] != 0 ? 4 : 3),
        rate_(rate) {}

  HEMIOLA_INLINE Vector argument() { return work_[0]; }
  HEMIOLA_INLINE Vector second() { return work_[1]; }
  HEMIOLA_INLINE Vector result() { return work_[2]; }
  HEMIOLA_INLINE Vector partner_base() { return work_[3]; }

  HEMIOLA_INLINE void start(Mask mask) {
    for (int k = 0; k < matrices; ++k) newtons_[k].start(mask);
  }
  HEMIOLA_OUTLINED void mark(Mask mask) {
    for (int k = 0; k < matrices; ++k) newtons_[k].mark(mask);
  }
  HEMIOLA_OUTLINED void rewind(Mask mask) {
    for (int k = 0; k < matrices; ++k) newtons_[k].rewind(mask);
  }

  /// Fills `result`, and returns what it is still to be multiplied by.
  HEMIOLA_INLINE Real compute(const Problem& whole, const Operation& op, const Request& request, const Step<Real>& step,
                              LaneStatus<Real>& status) {
    const Problem problem = op.rate == rate_ ? whole.only(op.parts) : whole.only_faster(op.parts);
    const Real t = step.t + request.c * step.h;
    if (op.kind == Operation::Kind::slope) {
      problem.evaluate_outlined(t, argument(), result());
    } else if (op.kind == Operation::Kind::derivative) {
      problem.differentiate(t, argument(), request.factor * step.h, second(), result());
    } else if constexpr (Bound::repertoire.implicit_stages) {
      return compute_with_matrix(problem, op, request, t, step, status);
    }
    problem.count(request.mask, 1);
    return step.h;
  }

 private:
  HEMIOLA_INLINE Real compute_with_matrix(const Problem& problem, const Operation& op, const Request& request, Real t,
                                          const Step<Real>& step, LaneStatus<Real>& status) {
    const Space& space = problem.space();
    Newton<Bound>& newton = newtons_[op.matrix];
    const Real h = step.h;
    const Real gamma_h = request.factor * h;
    switch (op.kind) {
      case Operation::Kind::implicit: {
        const typename Newton<Bound>::Partner partner{op.partner.exists ? op.parts & parts_from(rate_ + 1) : 0,
                                                      step.t + request.partner_c * h,
                                                      request.weight,
                                                      request.stretch,
                                                      partner_base(),
                                                      result()};
        newton.solve(problem, request.mask, {t, gamma_h, argument(), partner, step.can_retry()}, second(), status);
        // The slope comes from the equation, since evaluating a stiff f would magnify the iteration's error.
        space.assign(result(), second() - argument());
        return 1.0 / request.factor;
      }
      case Operation::Kind::linearize:
        space.assign(result(), newton.linearize(problem, request.mask, t, argument(), gamma_h, request.weight,
                                                step.can_retry(), status));
        return h * h;
      default: newton.solve_linear(argument(), result()); return 1.0;
    }
  }

  static constexpr int matrices = Bound::repertoire.implicit_stages ? Scheme::most_matrices : 0;
  static_assert(Scheme::most_matrices == 3, "The constructor lists them");

  Newton<Bound> newtons_[Scheme::most_matrices];
  typename Space::template Vectors<4> work_;
  int rate_;
};

}  // namespace hemiola::detail
