#pragma once

#include "cases/case.hpp"
#include "program/output/totals.hpp"

namespace hemiola::detail {

/// What was run, how and where, what it cost, and what failed.
std::string account(const Case& definition, const Totals& totals, const Venue& venue);

/// The methods and their settings.
std::string method_line(const SolverSettings& settings);

/// The sizes of a case that has been read but not run.
std::string inventory(const Case& definition);

}  // namespace hemiola::detail
