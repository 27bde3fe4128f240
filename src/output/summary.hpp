#pragma once

#include "output/totals.hpp"
#include "reactors/reactor_case.hpp"

namespace hemiola::detail {

/// What was run, how and where, what it cost, and what failed.
std::string summary(const ReactorCase& reactors, const Totals& totals, const std::string& backend, int threads);

}  // namespace hemiola::detail
