#pragma once

#include "tuning/contest.hpp"

namespace hemiola::detail {

/// The table of a contest that has a finisher, and the winner's `solver` section.
std::string standings_text(const Standings& standings, const CaseModel& model);

}  // namespace hemiola::detail
