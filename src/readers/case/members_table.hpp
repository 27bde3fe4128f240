#pragma once

#include "readers/case/variables.hpp"

namespace hemiola::detail {

/// Reads a member from each row of a table. Its columns name settings, hold labels, or are those of an earlier result.
void read_members_table(const std::string& path, const Location& named_at, Variables& variables, Members& members,
                        Warnings& warnings);

}  // namespace hemiola::detail
