#pragma once

#include "readers/case/case_file.hpp"
#include "readers/case/model_reader.hpp"

namespace hemiola::detail {

/// Reads a grid or a sample of members, or the table that the section names, into `result.members`.
void read_members(const Node& section, const std::string& case_file, ModelReader& model, Case& result,
                  Warnings& warnings);

/// The same for a table whose numbers are at hand. Its faults are blamed on `where`.
void take_members(const std::vector<Column>& table, const Location& where, ModelReader& model, Members& members);

}  // namespace hemiola::detail
