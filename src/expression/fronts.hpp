#pragma once

#include "expression/dependence.hpp"

namespace hemiola::detail {

/// Foresight::slow_fronts and Foresight::fast_fronts. Each list is empty if there are none.
struct Fronts {
  std::vector<Expression> slow;
  std::vector<Expression> fast;
};

/// From each state's slow and fast derivative.
Fronts fronts_of(const std::vector<Expression>& slow, const std::vector<Expression>& fast, Dependence& dependence);

/// Whether these are polynomials of a low degree in the states, whose coefficients between their switches are such
/// polynomials in the time, and in its sines and cosines. They have no front of any form, known or not.
bool is_mass_action(const std::vector<Expression>& slopes);

}  // namespace hemiola::detail
