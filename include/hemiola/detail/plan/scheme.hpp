#pragma once

// One step of a multirate method, as data: a list of operations on weighted sums of earlier results.
// src/methods/schemes/ writes it from a family's formulas, and SchemeRunner carries it out.
//
// All values have the units of the state, so a slope is H f. Times are fractions of the step H.

#include <hemiola/detail/plan/parts.hpp>

namespace hemiola::detail {

/// `weight` times the vector in slot `index`. Slot 0 holds the state at the start of the step.
struct SchemeTerm {
  int index;
  double weight;
};

/// Consecutive terms of a plan.
struct SchemeSum {
  static constexpr int most_terms = 32;

  int first;
  int count;
};

struct Operation {
  static constexpr int most_powers = 4;

  /// With Y for `argument`, f for the sum of `parts`, and everything taken at the time c:
  enum class Kind {
    sum,          ///< Y itself, which frees the slots of its terms.
    slope,        ///< H f(Y).
    implicit,     ///< The K with K = H f(Y + factor K). Newton's iteration starts from the state `guess`.
    linearize,    ///< H^2 df/dt at Y. It also prepares M = I - factor H df/dy.
    linear,       ///< M^-1 Y, with the M of the latest `implicit` or `linearize` of the same parts.
    derivative,   ///< H times the derivative of f at Y, along `direction` in y and factor H in t.
    past_slopes,  ///< The coefficient of x^power in the polynomial through the slopes at the latest `slopes` steps'
                  ///< starts, and through Y at x = 1 if `reaches_end`.
    remember,     ///< Leaves Y to the next step, as its `memory`.
    recall,       ///< That memory, as the coefficient of x^power in the time of this step.
    fast_solve,   ///< v(1), where dv/dx = factor H f_fast(v) + sum_k x^k forcing(k) and v(0) = Y.
    waive,        ///< If the norm of Y is at most 1, goes on after the next check, whose result is its `presumed_end`.
    watch,        ///< Shows Y to the event watch.
    repeat,       ///< Goes back to `sweep_start`, unless the guesses that are the terms of Y have come out again as
                  ///< those of `outcomes`. Relaxation has `kept_sweeps` earlier ones in the terms of `history`.
    finish        ///< Y is the step's result, and its error is the largest norm of `error(k)`, for k below `errors`.
  };

  /// Where a fast stage is solved together with a slow one, f(Y) stands for
  /// f_slow(Y) + weight f_fast(partner_base + stretch Y), with the second at a time of its own.
  struct Partner {
    bool exists = false;
    double c = 0;
    double weight = 1;
    double stretch = 1;
  };

  Kind kind;
  Parts parts;
  int rate;    ///< It works on the leading states of this rate, and its result is 0 beyond them.
  int matrix;  ///< The position of `parts` among the scheme's `implicit_parts`.
  int target;  ///< The slot of the result.
  double c;
  double factor;
  SchemeSum argument;
  SchemeSum second;  ///< This and `list` are the other inputs, which the functions below name for each kind.
  SchemeSum list[most_powers];
  Partner partner;
  int slopes;
  int power;
  int memory;
  int sweep_start;
  int kept_sweeps;
  int errors;
  int micro_step_errors;  ///< How many of the errors after the first are wholly those of the micro-steps.
  bool reaches_end;
  bool tells_lower_order;  ///< Whether there is a `lower_order_error`.

  bool only_estimates;  ///< The step's result does not depend on it.
  bool is_first_slope;  ///< A rejected attempt, or the last slope of the step before, may have left it.
  bool is_last_slope;
  bool is_check;     ///< A fast solve that goes over the whole step again.
  bool is_watched;   ///< A fast solve that is part of the path to the result.
  bool is_repeated;  ///< A later fast solve starts where this one does,
  bool repeats;      ///< and takes up the inner step size from there.

  HEMIOLA_CONSTEXPR SchemeSum guess() const { return second; }
  HEMIOLA_CONSTEXPR SchemeSum partner_base() const { return list[0]; }
  HEMIOLA_CONSTEXPR SchemeSum direction() const { return second; }
  HEMIOLA_CONSTEXPR SchemeSum forcing(int k) const { return list[k]; }
  HEMIOLA_CONSTEXPR SchemeSum end_without_fast_part() const { return second; }
  HEMIOLA_CONSTEXPR SchemeSum presumed_end() const { return second; }
  HEMIOLA_CONSTEXPR SchemeSum outcomes() const { return second; }
  HEMIOLA_CONSTEXPR SchemeSum history() const { return list[0]; }
  HEMIOLA_CONSTEXPR SchemeSum error(int k) const { return list[k]; }
  HEMIOLA_CONSTEXPR SchemeSum micro_steps_share_of_first_error() const { return second; }
  HEMIOLA_CONSTEXPR SchemeSum lower_order_error() const { return list[errors]; }
};

/// Roughly what an operation costs, in evaluations of its parts. It is 0 for those that do not call the model.
HEMIOLA_CONSTEXPR double work_of(Operation::Kind kind) {
  switch (kind) {
    case Operation::Kind::linear: return 0.5;
    case Operation::Kind::slope: return 1;
    case Operation::Kind::derivative: return 2;
    case Operation::Kind::implicit:
    case Operation::Kind::linearize: return 3;
    default: return 0;
  }
}

/// A scheme's operations for one ratio m and one order. An infinitesimal method has a single schedule.
struct Schedule {
  int entry;     ///< The first operation.
  int start_up;  ///< The same while the steps before have not left all that it needs.
  int estimate_order;
  double micro_steps;
  double slow_work;
  double fast_work;
  double fast_error;  ///< The error of the micro-steps is taken to be proportional to this.
};

/// How to choose among schedules (survey section 5.9.4).
enum class RatioStrategy { efficiency, timed, balancing };

struct Scheme {
  static constexpr int most_slots = 64;
  static constexpr int most_past_slopes = 3;
  static constexpr int most_memories = 14;
  static constexpr int most_matrices = 3;

  int first_schedule;
  int schedules;         ///< By rising order, and within each order by rising ratio.
  int ratios;            ///< How many schedules each order has.
  int initial_schedule;  ///< Counted from the first.
  RatioStrategy strategy;
  double slow_cost;  ///< Of an evaluation of the slow part, over one of the fast part.

  int past_slopes;  ///< How many it needs from before the current step.
  int memories;
  int slots;
  int powers;                           ///< The most terms in a forcing.
  Parts implicit_parts[most_matrices];  ///< The parts in each M. Those left over are 0.
};

}  // namespace hemiola::detail
