#pragma once

#include "bench/record.hpp"

namespace hemiola::detail {

/// The times as a Markdown table, with a column for each back end of each record, after a line on each record.
std::string bench_table(const std::vector<BenchRecord>& records);

}  // namespace hemiola::detail
