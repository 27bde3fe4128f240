#pragma once

#include "backends/backends.hpp"
#include "cases/chunk.hpp"

namespace hemiola::detail {

/// The sensitivity of each member's delay to each of its terms, d ln(delay) / d ln(k), if the model has such terms.
///
/// They are central differences. The two runs of each term are members of an ensemble, so that they fill the lanes even
/// for a single member.
class DelaySensitivities {
 public:
  /// Needs a Runtime.
  DelaySensitivities(const CompiledModel& model, const PlanData& plan, const Backend& backend);

  /// How many runs they take for each member.
  static std::int64_t runs_per_member(const CompiledModel& model);

  /// For a chunk whose result has come from this ensemble. They are NaN where the event did not occur. If the monitor
  /// cancels them, none of the chunk's members counts as finished.
  void add_to(Chunk& chunk, const Ensemble& ensemble, Monitor& monitor);

 private:
  const CompiledModel& model_;
  std::unique_ptr<Kernel> kernel_;
  std::int64_t runs_per_launch_ = 0;
};

}  // namespace hemiola::detail
