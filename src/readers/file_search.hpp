#pragma once

#include "readers/node.hpp"

namespace hemiola::detail {

/// The file that a node names, relative to the case file. One given on the command line may also be relative to the
/// working directory.
std::string path_beside_case(const Node& name, const std::string& case_file);

/// Looks beside the case, then in CANTERA_DATA, then in an installed Cantera's data.
std::string find_mechanism(const Node& name, const std::string& case_file);

}  // namespace hemiola::detail
