#pragma once

#include "methods/gark/tableau.hpp"

namespace hemiola::detail {

/// One pass through a group of nodes that depend on each other, in which each stage is implicit in itself alone.
struct Sweep {
  /// A row's terms in nodes that this pass has computed by then, and in the guesses that it starts from.
  struct Terms {
    Value fresh;
    Value old;
  };

  struct Row {
    int node;
    double diagonal;
    Terms alpha;
    Terms gamma;
  };

  std::vector<Row> rows;
  std::map<int, double> guessed;  ///< The nodes that need a guess, and how much each weighs in its own stage.
};

/// Between levels this is a Gauss-Seidel sweep. Within a level, the fresh terms are the lower factor of the
/// coefficients' Crout decomposition (van der Houwen and de Swart 1997), with which stiff components converge in as
/// many sweeps as there are stages.
Sweep plan_sweep(const Tableau& tableau, const std::vector<int>& group);

}  // namespace hemiola::detail
