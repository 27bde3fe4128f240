#pragma once

// One step of a multirate method, as data: a list of operations on weighted sums of earlier results.
// src/methods/schemes/ writes it from a family's formulas, and SchemeRunner carries it out.
//
// All values have the units of the state, so a slope is H f. Times are fractions of the step H.

#include <hemiola/detail/model/parts.hpp>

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
    implicit,     ///< The K with K = H f(Y + factor K). Newton's iteration starts from the state `second`.
    linearize,    ///< H^2 df/dt at Y. It also prepares M = I - factor H df/dy.
    linear,       ///< M^-1 Y, with the M of the latest `implicit` or `linearize` of the same parts.
    derivative,   ///< H times the derivative of f at Y, along `second` in y and factor H in t.
    past_slopes,  ///< The coefficient of x^power in the polynomial through the slopes at the latest `count` steps'
                  ///< starts, and through Y at x = 1 if `reaches_end`.
    remember,     ///< Leaves Y to the next step, as its memory number `count`.
    recall,       ///< That memory, as the coefficient of x^power in the time of this step.
    flow,         ///< v(1), where dv/dx = factor H f_fast(v) + sum_k x^k list[k] and v(0) = Y. Without the fast part
                  ///< that would be `second`.
    watch,        ///< Shows Y to the event watch.
    repeat,       ///< Goes back to operation `count`, unless the guesses that are the terms of Y have come out again
                  ///< as those of `second`. Relaxation keeps `power` earlier sweeps in the terms of list[0].
    finish        ///< Y is the step's result, and the largest norm in `list` its error. The micro-steps have made the
                  ///< part `second` of the first of those, and all of the next `power`.
  };

  /// Where a fast stage is solved together with a slow one, f(Y) stands for
  /// f_slow(Y) + weight f_fast(list[0] + stretch Y), with the second at a time of its own.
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
  SchemeSum second;
  SchemeSum list[most_powers];
  Partner partner;
  int count;
  int power;
  bool reaches_end;
  bool tells_lower_order;  ///< After the `count` errors of a `finish` comes the first of them one order lower.

  bool only_estimates;  ///< The step's result does not depend on it.
  bool is_first_slope;  ///< A rejected attempt, or the last slope of the step before, may have left it.
  bool is_last_slope;
  bool is_watched;   ///< A flow that is part of the path to the result.
  bool is_repeated;  ///< A later flow starts where this one does,
  bool repeats;      ///< and takes up the inner step size from there.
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

/// A scheme's operations for one ratio m and one order. An infinitesimal method has a single gear.
struct Gear {
  int entry;     ///< The first operation.
  int start_up;  ///< The same while the steps before have not left all that it needs.
  int estimate_order;
  double micro_steps;
  double slow_work;
  double fast_work;
  double fast_error;  ///< The error of the micro-steps is taken to be proportional to this.
};

/// How to choose among gears (survey section 5.9.4).
enum class RatioStrategy { efficiency, timed, balancing };

struct Scheme {
  static constexpr int most_slots = 64;
  static constexpr int most_past_slopes = 3;
  static constexpr int most_memories = 14;
  static constexpr int most_matrices = 3;

  int first_gear;
  int gears;         ///< By rising order, and within each order by rising ratio.
  int ratios;        ///< How many gears each order has.
  int initial_gear;  ///< Counted from the first.
  RatioStrategy strategy;
  double slow_cost;  ///< Of an evaluation of the slow part, over one of the fast part.

  int past_slopes;  ///< How many it needs from before the current step.
  int memories;
  int slots;
  int powers;                           ///< The most terms in a forcing.
  Parts implicit_parts[most_matrices];  ///< The parts in each M. Those left over are 0.
};

}  // namespace hemiola::detail
