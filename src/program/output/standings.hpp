#pragma once

#include "program/tuning/contest.hpp"

namespace hemiola::detail {

/// The table of a contest that has a finisher, and the winner's `solver` section.
std::string standings_text(const Standings& standings, const CaseModel& model);

/// The work-precision curves, for `hemiola plot`. `error` is that at which the methods were compared.
std::string curves_json(const Standings& standings, double error, std::int64_t members);

}  // namespace hemiola::detail
