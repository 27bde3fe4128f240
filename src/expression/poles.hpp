#pragma once

#include "expression/dependence.hpp"

namespace hemiola::detail {

/// Of the factors of divisors that are affine in the states. Each list is empty if there are none.
struct Poles {
  std::vector<Expression> divisors;  ///< Foresight::divisors, of those that are not fixed,
  std::vector<Expression> first;     ///< and Foresight::pole, of all.

  /// The fixed ones, which lie at a value of one state that the parameters give.
  std::vector<int> states;
  std::vector<Expression> values;
};

/// Without `sets_fixed_apart`, none counts as fixed.
Poles poles_of(const std::vector<Expression>& functions, bool sets_fixed_apart, Dependence& dependence);

}  // namespace hemiola::detail
