#pragma once

#include <hemiola/detail/plan/plan_data.hpp>

namespace hemiola::detail {

/// Appends the table's terms to the plan's.
MurxTable make_murx_table(std::vector<SchemeTerm>& terms);

}  // namespace hemiola::detail
