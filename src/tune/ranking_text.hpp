#pragma once

#include "tune/comparison.hpp"

namespace hemiola::detail {

/// The table of a comparison that has a ranked, and the winner's `solver` section.
std::string ranking_text(const Ranking& ranking, const CompiledModel& model);

/// The work-precision curves, for `hemiola plot`. `error` is that at which the methods were compared.
std::string curves_json(const Ranking& ranking, double error, std::int64_t members);

}  // namespace hemiola::detail
