#pragma once

#include "expression/dependence.hpp"

namespace hemiola::detail {

/// Foresight::divisors and Foresight::pole. They are empty if no divisor has a factor that is affine in the states.
struct Poles {
  std::vector<Expression> divisors;
  std::vector<Expression> first;
};

Poles poles_of(const std::vector<Expression>& functions, Dependence& dependence);

}  // namespace hemiola::detail
