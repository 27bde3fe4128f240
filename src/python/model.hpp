#pragma once

// What `hemiola.Model` needs besides a run. Its case has one member, whose inputs are all its states and parameters.

#include "python/arrays.hpp"
#include "python/read_case.hpp"

namespace hemiola::detail::python {

/// Compiles the case for a back end, or says why that cannot serve.
void prepare(const ReadCase& definition, const std::string& backend);

/// The same case with other members and times. `values` has a row for each member, with the case's inputs and then,
/// if there is no common end, its own. `saves` is a count of times, or a list of them.
ReadCase with_members(const ReadCase& definition, const ArrayIn<double>& values, double start,
                      std::optional<double> end, const nanobind::handle& saves);

/// The `solver` section of the fastest settings that reach an error, or None if the case's own are faster still; and
/// the ranking as text.
nanobind::tuple tune(const ReadCase& definition, const std::string& backend, std::optional<double> error,
                     std::int64_t members);

}  // namespace hemiola::detail::python
