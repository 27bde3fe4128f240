#pragma once

// One step of a multirate infinitesimal method, as data: a list of operations on weighted sums of earlier results.
// src/schemes/ writes it from a family's formulas, and SchemeRunner carries it out.
//
// All values have the units of the state, so a slope is H f. Times are fractions of the step H.

#include <hemiola/model/parts.hpp>

namespace hemiola::detail {

/// `weight` times the vector in slot `index`. Slot 0 holds the state at the start of the step.
struct SchemeTerm {
  int index;
  double weight;
};

/// Consecutive terms of a plan.
struct SchemeSum {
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
    linear,       ///< M^-1 Y, with the M of the latest `implicit` or `linearize`.
    derivative,   ///< H times the derivative of f at Y, along `second` in y and factor H in t.
    past_slopes,  ///< The coefficient of x^power in the polynomial through the slopes at the latest `count` steps'
                  ///< starts, and through Y at x = 1 if `reaches_end`.
    flow,         ///< v(1), where dv/dx = factor H f_fast(v) + sum_k x^k list[k] and v(0) = Y. Without the fast part
                  ///< that would be `second`.
    finish        ///< Y is the step's result, and the largest norm in `list` its error.
  };

  Kind kind;
  Parts parts;
  int target;  ///< The slot of the result.
  double c;
  double factor;
  SchemeSum argument;
  SchemeSum second;
  SchemeSum list[most_powers];
  int count;
  int power;
  bool reaches_end;

  bool only_estimates;  ///< The step's result does not depend on it.
  bool is_first_slope;  ///< A rejected attempt, or the last slope of the step before, may have left it.
  bool is_last_slope;
  bool is_watched;   ///< A flow that is part of the path to the result.
  bool is_repeated;  ///< A later flow starts where this one does,
  bool repeats;      ///< and takes up the inner step size from there.
};

struct Scheme {
  static constexpr int most_slots = 20;
  static constexpr int most_past_slopes = 3;

  int entry;        ///< The first operation.
  int start_up;     ///< The same while fewer than `past_slopes` steps have been taken.
  int past_slopes;  ///< How many it needs from before the current step.
  int slots;
  int powers;            ///< The most terms in a forcing.
  Parts implicit_parts;  ///< The parts in M, or none.
};

}  // namespace hemiola::detail
