#pragma once

#include <hemiola/detail/methods/multirate.hpp>
#include <hemiola/kernels/memory/aside.hpp>
#include <hemiola/kernels/memory/own_memory.hpp>

namespace hemiola::detail {

/// An inner solver for one lane, which makes an InnerSolver anew for each fast solve, from the constants of its
/// evaluator's `plan()`. That one can stay in registers, even where the slow step cannot. Bytes is the size of its
/// vectors, with those of the fast solve.
template <class Bound, std::size_t Bytes>
class TransientSolver {
 public:
  using Space = typename Bound::Space;

  KOKKOS_FUNCTION TransientSolver(const Plan& /*plan*/, int /*rate*/, Bound& model, Arena& /*arena*/) : model_(model) {}

  HEMIOLA_INLINE static void start_member(bool /*mask*/) {}
  HEMIOLA_INLINE static void mark(bool /*mask*/) {}
  HEMIOLA_INLINE static void rewind(bool /*mask*/) {}

  HEMIOLA_INLINE double step_size() const { return h_; }
  HEMIOLA_INLINE void set_step_size(bool mask, double h, double H) {
    h_ = where(mask, h, h_);
    H_ = where(mask, H, H_);
  }

  HEMIOLA_INLINE double summed_errors() const { return summed_errors_; }
  HEMIOLA_INLINE void clear_errors(bool mask) { summed_errors_ = where(mask, 0.0, summed_errors_); }

  HEMIOLA_INLINE void start(bool mask, double duration) { duration_ = where(mask, duration, duration_); }
  HEMIOLA_INLINE bool busy() const { return duration_ != 0; }

  HEMIOLA_OUTLINED void advance(const ForcedProblem<Bound>& problem, const Outer<double>& outer, Vector<double> y,
                                Attempt<double>& outcome) {
    const Plan& plan = Bound::Evaluator::plan();
    const Space space = model_.space_at(rate);
    const int powers = plan.schemes[0].powers;
    OwnMemory<Bytes> memory;
    Arena arena = memory.arena();
    InnerSolver<Bound> solver(plan, rate, model_, arena);
    typename Space::template Vectors<1> state(space, arena);
    typename Space::template Vectors<Operation::most_powers> forcing(space, arena, powers);
    space.assign(state[0], y);
    repeat_up_to<Operation::most_powers>(
        powers, [&](int k) HEMIOLA_INLINED { space.assign(forcing[k], space.nth(problem.forcing().coefficients, k)); });

    solver.start_member(true);
    solver.set_step_size(true, h_, H_);
    solver.start(true, duration_);
    Attempt<double> own_outcome = outcome;
    solver.advance_here(problem.faster(rate, 0.0, {forcing[0], powers, problem.forcing().inverse_duration}, 1.0), outer,
                        state[0], own_outcome);

    outcome = own_outcome;
    space.assign(y, state[0]);
    h_ = solver.step_size();
    summed_errors_ += solver.summed_errors();
    duration_ = 0;
  }

 private:
  static constexpr int rate = 1;

  Bound& model_;
  HEMIOLA_ASIDE(double, h_, 0);
  HEMIOLA_ASIDE(double, H_, 0);
  HEMIOLA_ASIDE(double, duration_, 0);  ///< Of the solve that is due, or 0.
  HEMIOLA_ASIDE(double, summed_errors_, 0);
};

template <std::size_t Bytes>
struct TransientMultirateFamily {
  template <class Bound>
  using Method = Multirate<Bound, TransientSolver<Bound, Bytes>>;
};

}  // namespace hemiola::detail
