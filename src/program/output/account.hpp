#pragma once

#include "cases/case.hpp"
#include "program/output/totals.hpp"

namespace hemiola::detail {

/// What was run, how and where, what it cost, and what failed.
std::string summary(const Case& definition, const Totals& totals, const std::string& backend, int threads);

/// The sizes of a case that has been read but not run.
std::string inventory(const Case& definition);

}  // namespace hemiola::detail
