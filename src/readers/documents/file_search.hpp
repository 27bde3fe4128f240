#pragma once

#include "readers/documents/node.hpp"

#include <optional>

namespace hemiola::detail {

/// Names the data of the Cantera that belongs to the caller, before any search.
void add_data_folder(const std::string& folder);

/// The file that a node names, relative to the case file. One given on the command line may also be relative to the
/// working directory.
std::string path_beside_case(const Node& name, const std::string& case_file);

/// Looks beside the case, then in CANTERA_DATA, then in an installed Cantera's data.
std::string find_mechanism(const Node& name, const std::string& case_file);

/// Looks beside the case, and then beside the mechanism.
std::string find_thermo(const Node& name, const std::string& case_file, const std::string& mechanism_file);

/// Like `find_mechanism`, for a file that another one names. Returns nothing if it is nowhere.
std::optional<std::string> find_data_file(const std::string& name, const std::string& named_in);

}  // namespace hemiola::detail
