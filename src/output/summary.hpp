#pragma once

#include "cases/case.hpp"
#include "output/totals.hpp"

namespace hemiola::detail {

/// What was run, how and where, what it cost, and what failed.
std::string summary(const Case& definition, const Totals& totals, const std::string& backend, int threads);

}  // namespace hemiola::detail
