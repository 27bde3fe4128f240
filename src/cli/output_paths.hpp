#pragma once

#include <string>
#include <vector>

namespace hemiola::detail {

/// Throws InputError if one of the outputs is a file in use, or another output. An empty path is none.
void check_output_paths(const std::vector<std::string>& outputs, std::vector<std::string> in_use);

}  // namespace hemiola::detail
