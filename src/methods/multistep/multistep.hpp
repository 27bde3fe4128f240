#pragma once

#include "methods/extrapolation/aitken_neville.hpp"
#include "methods/multistep/track.hpp"

namespace hemiola::detail {

/// A multirate linear multistep method (section 6), with one base formula for both parts.
struct Multistep {
  enum class Strategy {
    slowest_first,           ///< Section 6.2 or equation 6.3.
    fastest_first,           ///< Section 6.2 or equation 6.2.
    coupled_slowest_first,   ///< Equation 6.5, by dynamic iteration.
    coupled_fastest_first,   ///< Equation 6.4.
    compound,                ///< Equations 6.6 and 6.7, whose slow part is kept, and then the micro-steps.
    compound_fastest_first,  ///< The same, and then the slow step again.
    generalized_compound     ///< The slow step together with the first micro-step.
  };

  MultistepBase base;
  int order;
  Strategy strategy;
};

/// A method of order 1 has no past, and no estimates.
Formulas formulas_of(const Multistep& method, int m);

/// The method of order 1 with the same strategy.
EulerBase euler_base_of(const Multistep& method, int m);

}  // namespace hemiola::detail
