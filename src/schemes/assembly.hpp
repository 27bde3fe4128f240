#pragma once

#include <hemiola/methods/plan.hpp>

#include "schemes/step_writer.hpp"

namespace hemiola::detail {

/// Appends to the plan those operations of a formula that its outcome needs, and makes room for them in the scheme.
/// Returns the index of the first. Throws std::length_error for a formula that is too large.
int assemble(const Formula& formula, const Split& split, bool estimates, Scheme& scheme, PlanData& plan);

}  // namespace hemiola::detail
