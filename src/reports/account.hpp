#pragma once

#include "backends/backends.hpp"
#include "cases/case.hpp"
#include "results/totals.hpp"

namespace hemiola::detail {

/// What was run, how and where, what it cost, and what failed.
std::string account(const Case& definition, const Totals& totals, const RunEnvironment& environment);

/// A line of advice on the back end that has been chosen, by this name or by none, or nothing. A member's bits depend
/// on the back end, so the size of a case never chooses one. Needs a Runtime.
std::string note_on_backend(const Case& definition, const Backend& backend, const std::string& name);
std::string note_on_idle_gpu(std::int64_t runs, int at_once);

/// The sizes of a case that has been read but not run.
std::string inventory(const Case& definition);

}  // namespace hemiola::detail
