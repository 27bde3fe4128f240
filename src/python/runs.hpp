#pragma once

#include "python/arrays.hpp"
#include "python/outcome.hpp"
#include "python/read_case.hpp"

namespace hemiola::detail::python {

/// `progress` is called now and then with the share of the work that is done.
Outcome run_members(const ReadCase& definition, const std::string& backend, const nanobind::callable& progress);

/// A case's reactors as the cells of one system. `slow(t, y)` returns its tendency, in the shape of y.
Outcome run_cells(const Case& definition, const nanobind::callable& slow, const nanobind::callable& progress);

/// The time and the count of inner steps, at the start and after each step of one member.
nanobind::tuple trace_steps(const Case& definition, std::int64_t member);

/// The member, the event, the time and the columns of every occurrence of an event.
nanobind::tuple list_occurrences(const Case& definition, const std::string& backend_name);

/// The error that `verify` finds, and its account.
nanobind::tuple verify_members(const Case& definition, const std::string& backend_name, std::int64_t members);

}  // namespace hemiola::detail::python
