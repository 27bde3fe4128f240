#pragma once

#include <hemiola/detail/expression/equations.hpp>

#include "model/equations/state_order.hpp"

namespace hemiola::detail {

/// Owns the arrays of ComponentEquations.
struct ComponentTables {
  ComponentTables() = default;

  /// With all but the routines.
  ComponentTables(const EquationSystem& system, const StateOrder& order);

  /// Each launch adds its own place for the counts.
  template <class Mirror>
  ComponentEquations placed(Mirror& mirror) const {
    return {mirror.input(evaluate),
            mirror.input(linearize),
            mirror.input(neighbour_start),
            mirror.input(neighbours),
            mirror.input(share),
            least_share,
            nullptr};
  }

  std::vector<Routine> evaluate;
  std::vector<Routine> linearize;
  std::vector<int> neighbour_start;
  std::vector<int> neighbours;
  std::vector<double> share;
  double least_share = 0;
};

}  // namespace hemiola::detail
