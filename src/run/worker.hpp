#pragma once

#include "cases/delay_sensitivities.hpp"
#include "reports/ignition_table.hpp"
#include "resident/summariser.hpp"
#include "run/pace.hpp"

namespace hemiola::detail {

/// One rank's share of a run. While this thread integrates a chunk, another encodes and hands in the one before, and
/// fetches and prepares the next. Needs a Runtime.
class Worker {
 public:
  /// `ignitions` may be null.
  Worker(const Case& definition, const Backend& backend, const Format& format, const IgnitionTable* ignitions,
         int ranks);

  /// How many members a Monitor counts for each of the case's.
  std::int64_t runs_per_member() const {
    return kernel_->runs_per_member() + DelaySensitivities::runs_per_member(*definition_.model);
  }

  const NativeChoice& native() const { return native_; }

  /// Returns once the queue has no more, and has had all that is finished.
  void work(WorkQueue& queue, Monitor& monitor);

 private:
  struct Task {
    Chunk chunk;
    std::optional<Ensemble> ensemble;
    std::optional<Summariser::Outcome> summarised;  ///< In the place of the chunk's result.
    bool is_last = false;

    bool has_members() const { return chunk.span.count > 0; }
  };

  void solve(Task& task, Monitor& monitor);
  Task trade(WorkQueue& queue, Task solved);
  EncodedChunk encoded(Chunk chunk) const;

  const Case& definition_;
  NativeChoice native_;
  std::unique_ptr<Kernel> kernel_;
  std::unique_ptr<Summariser> summariser_;  ///< Null unless the members can stay with the kernel.
  DelaySensitivities sensitivities_;
  const Format& format_;
  const IgnitionTable* ignitions_;
  int ranks_;
  Pace pace_;
};

}  // namespace hemiola::detail
