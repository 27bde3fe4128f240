#pragma once

#include <hemiola/detail/plan/plan_data.hpp>

#include "methods/catalog/method_chain.hpp"

namespace hemiola::detail {

/// Writes the scheme of the chain's method at this rate, with a schedule for each ratio that it may take. `estimates`
/// says whether this rate or a slower one adapts its steps. Throws OptionError.
void add_schedules(PlanData& data, const MethodChain& chain, int rate, const Options& options, bool estimates);

}  // namespace hemiola::detail
