#pragma once

#include "python/read_case.hpp"

#include <nanobind/nanobind.h>

namespace hemiola::detail::python {

/// Integrates so many members, and leaves the results where the back end has made them. Each of `inputs` is a number,
/// or a pair of an array that speaks DLPack and the index of its column, which is ignored if it has one dimension.
nanobind::dict run_on_device(const ReadCase& definition, const std::string& backend, std::int64_t members,
                             const nanobind::list& inputs, const nanobind::callable& progress);

}  // namespace hemiola::detail::python
