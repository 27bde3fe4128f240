#pragma once

#include "readers/case/reactor_section.hpp"

namespace hemiola::detail {

/// Reads a grid of members, or the table that the section names, into `result.members` and `result.places`.
void read_members(const Node& section, const std::string& case_file, ReactorSection& reactor, ReactorCase& result);

}  // namespace hemiola::detail
