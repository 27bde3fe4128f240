#pragma once

#include <hemiola/kernels/expression/code.hpp>
#include <hemiola/kernels/sparse_pattern.hpp>
#include <hemiola/model/parts.hpp>

namespace hemiola::detail {

/// A model whose equations are a Program. Its states are ordered so that each rate's come before all the slower ones.
struct Equations {
  /// The routines for one sum of parts. Only those that the plan uses have instructions.
  struct Sum {
    Routine evaluate;
    Routine linearize;
    Routine differentiate;
    SparsePattern jacobian;
  };

  /// A plan can use each rate's own part and its whole, a few more sums of the slow parts, and the empty sum.
  static constexpr int most_sums = 2 * most_rates + 4;

  int states;
  int parameters;
  int events;
  int breaks;
  Program program;
  Routine break_times;  ///< Gives the times at which the equations jump or kink.
  int states_at[most_rates];
  unsigned char sum_of[part::all + 1];  ///< The position of each set of parts in `sums`.
  Sum sums[most_sums];
};

}  // namespace hemiola::detail
