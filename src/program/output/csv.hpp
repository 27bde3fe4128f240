#pragma once

#include "cases/case.hpp"
#include "program/output/output_file.hpp"

namespace hemiola::detail {

void write_csv_header(OutputFile& out, const Case& definition);

/// The rows of a result that holds the case's members from `first` on. Every number reads back to the same bits.
void write_csv_rows(OutputFile& out, const Case& definition, std::int64_t first, const Result& result,
                    const std::vector<double>& rate_sensitivities);

}  // namespace hemiola::detail
