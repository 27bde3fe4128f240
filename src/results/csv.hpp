#pragma once

#include "results/format.hpp"

namespace hemiola::detail {

/// Every number reads back to the same bits. The case must outlive the format.
std::unique_ptr<Format> members_as_csv(const Case& definition);
std::unique_ptr<Format> summary_as_csv(const Case& definition, const SummaryOptions& options);

}  // namespace hemiola::detail
