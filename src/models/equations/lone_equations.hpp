#pragma once

#include <hemiola/detail/expression/equations.hpp>

#include "models/equations/state_order.hpp"

namespace hemiola::detail {

/// Owns the arrays of LoneEquations.
struct LoneTables {
  LoneTables() = default;

  /// With all but the routines.
  LoneTables(const EquationSystem& system, const StateOrder& order);

  /// `evaluations` is to hold the counts.
  template <class Mirror>
  LoneEquations placed(Mirror& mirror, std::vector<std::int64_t>& evaluations) const {
    return {mirror.input(evaluate),    mirror.input(linearize), mirror.input(neighbour_start),
            mirror.input(neighbours),  mirror.input(share),     least_share,
            mirror.output(evaluations)};
  }

  std::vector<Routine> evaluate;
  std::vector<Routine> linearize;
  std::vector<int> neighbour_start;
  std::vector<int> neighbours;
  std::vector<double> share;
  double least_share = 0;
};

}  // namespace hemiola::detail
