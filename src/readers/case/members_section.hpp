#pragma once

#include "readers/case/model_reader.hpp"

namespace hemiola::detail {

/// Reads a grid of members, or the table that the section names, into `result.members`.
void read_members(const Node& section, const std::string& case_file, ModelReader& model, Case& result);

}  // namespace hemiola::detail
