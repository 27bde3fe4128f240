#pragma once

// Rate laws such as x / (1 - exp(-x / 10)) lose all their digits as x nears 0, where they are smooth. These functions
// write them with expm1 and exprel. Each returns an expression of the same value, which is its argument if that has no
// such form.

#include "expression/graph.hpp"

namespace hemiola::detail {

/// c exp(u) - c becomes c expm1(u).
Expression accurate_sum(Expression sum);

/// In a product or quotient, x / expm1(k x) becomes 1 / (k exprel(k x)), and likewise its inverse. The x may be spelled
/// differently in the two places, as V + 40 and -0.1 V - 4 are.
Expression accurate_product(Expression product);

}  // namespace hemiola::detail
