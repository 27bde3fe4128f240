#pragma once

#include "cases/case.hpp"

namespace hemiola::detail {

/// Some consecutive members of a case, with their results once they are solved.
struct Chunk {
  MemberSpan span;
  std::vector<double> inputs;  ///< As `Members::values` gives them.
  Result result;
  std::vector<double> delay_sensitivities;  ///< One member's terms after another's.
  double seconds = 0;                       ///< For both of those.

  /// The value of a column at one of the times that the case shows, or NaN if the member did not get there.
  double shown(std::int64_t row, int time, int column) const {
    if (result.saves() > 0) return result.saved(row, time, column);
    return result.report(row).status == Status::ok ? result.reached(row, column) : NAN;
  }
};

/// The stretches of a chunk whose members have all ended. After a cancelled launch, only these count.
std::vector<Chunk> finished_parts(Chunk chunk);

/// Rewrites the states in the result as the model's columns.
void show_as_columns(const CompiledModel& model, Chunk& chunk);

}  // namespace hemiola::detail
