#pragma once

#include "python/arrays.hpp"
#include "readers/case/case_file.hpp"

namespace hemiola::detail::python {

/// Where messages place whatever came from Python. The package takes it off them.
inline Location in_python() { return {"<python>", 1}; }

/// From nested dictionaries, lists, strings and None.
Node node_of(nanobind::handle value, const std::string& key = "");

/// From a dictionary of arrays.
std::vector<Column> table_of(const nanobind::dict& columns);

}  // namespace hemiola::detail::python
