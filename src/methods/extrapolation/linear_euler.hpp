#pragma once

#include "methods/extrapolation/aitken_neville.hpp"

namespace hemiola::detail {

/// The linearly implicit multirate Euler methods, whose Jacobians are those at the start of the first step.
EulerBase slowest_first_linear_euler(int m);  ///< Equation 8.8.
EulerBase compound_linear_euler(int m);       ///< Equation 8.9.

}  // namespace hemiola::detail
