#pragma once

#include <hemiola/detail/methods/multirate.hpp>

namespace hemiola::detail {

template <class Bound, int Nesting>
class NestedSolver;

/// An inner solver that may itself be multirate, up to `Nesting` times over.
template <class Bound, int Nesting>
using SolverWithNesting = std::conditional_t<Nesting == 0, InnerSolver<Bound>, NestedSolver<Bound, Nesting>>;

/// An inner solver whose method is multirate where the plan says so (survey section 2.4.7). The nesting is a type and
/// not a recursion, since a GPU thread's stack must be known in advance.
template <class Bound, int Nesting>
class NestedSolver : public InnerSolver<Bound> {
 public:
  using Base = InnerSolver<Bound>;
  using Real = typename Base::Real;
  using Mask = typename Base::Mask;

  KOKKOS_FUNCTION NestedSolver(const Plan& plan, int rate, Bound& model, Arena& arena)
      : Base(plan, rate, model, arena), method_(plan, rate, model, arena), is_used_(rate < plan.rates - 1) {}

  HEMIOLA_INLINE void start_member(Mask mask) {
    Base::start_member(mask);
    if (is_used_) method_.start(mask);
  }
  HEMIOLA_INLINE void mark(Mask mask) {
    Base::mark(mask);
    if (is_used_) method_.mark(mask);
  }
  HEMIOLA_INLINE void rewind(Mask mask) {
    Base::rewind(mask);
    if (is_used_) method_.rewind(mask);
  }

  HEMIOLA_INLINE void start(Mask mask, Real duration) {
    Base::start(mask, duration);
    if (is_used_) method_.restart(mask);
  }

  HEMIOLA_INLINE void advance(const ForcedProblem<Bound>& problem, const Outer<Real>& outer, typename Base::Vector y,
                              Attempt<Real>& outcome) {
    if (is_used_) return advance_multirate(problem, outer, y, outcome);
    Base::advance(problem, outer, y, outcome);
  }

  template <class Recorder>
  void rehearse(Recorder& recorder, const ForcedProblem<Bound>& problem, typename Base::Vector y,
                Attempt<Real>& outcome) {
    if (is_used_) return method_.rehearse(recorder, problem);
    Base::rehearse(recorder, problem, y, outcome);
  }

 private:
  HEMIOLA_OUTLINED void advance_multirate(const ForcedProblem<Bound>& problem, const Outer<Real>& outer,
                                          typename Base::Vector y, Attempt<Real>& outcome) {
    this->size_first_steps(problem.only(part_at(this->rate())), y);
    this->march(method_, problem, outer, y, outcome);
  }

  Multirate<Bound, SolverWithNesting<Bound, Nesting - 1>> method_;
  bool is_used_;
};

}  // namespace hemiola::detail
