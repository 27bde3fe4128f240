#pragma once

#include <hemiola/detail/plan/foresight.hpp>
#include <hemiola/detail/plan/native_rounds.hpp>
#include <hemiola/detail/plan/parts.hpp>
#include <hemiola/kernels/expression/code.hpp>
#include <hemiola/kernels/linalg/sparse_pattern.hpp>

#include <cstdint>

namespace hemiola::detail {

/// Each state's whole equation by itself, for the methods that find the fast states. The arrays go by state.
struct ComponentEquations {
  const Routine* evaluate;
  const Routine* linearize;  ///< Stores the entries of one row of the whole Jacobian.

  /// A state's neighbours are itself, and those that it reads or that read it. One more row has those that events read.
  const int* neighbour_start;
  const int* neighbours;

  /// A step of some states costs `least_share` and the sum of their shares, where a step of the whole model costs 1.
  const double* share;
  double least_share;

  std::int64_t* evaluations;  ///< Counted over all members of a launch.
};

/// A model whose equations are a Program. Its states are ordered so that each rate's come before all the slower ones.
struct Equations {
  /// The routines for one sum of parts. Only those that the plan uses have instructions.
  struct Sum {
    Routine evaluate;
    Routine linearize;
    Routine differentiate;
    SparsePattern jacobian;
    TangentPattern tangents;
  };

  /// A plan can use each rate's own part and its whole, a few more sums of the slow parts, and the empty sum.
  static constexpr int most_sums = 2 * most_rates + 4;

  int states;
  int parameters;
  int events;
  Program program;
  Routine foresight[kinds_of_foresight];

  /// Most divisors are 0 at a fixed value of one state. Those are not among the foresight's, and need no instructions.
  int fixed_poles;
  const int* state_of_pole;
  Routine pole_values;

  int states_at[most_rates];
  unsigned char sum_of[part::all + 1];  ///< The position of each set of parts in `sums`.
  Sum sums[most_sums];
  ComponentEquations components;  ///< Empty, unless the plan uses them.
  NativeRounds rounds;
};

}  // namespace hemiola::detail
