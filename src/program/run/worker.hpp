#pragma once

#include "program/output/ignition_table.hpp"
#include "program/run/pace.hpp"

namespace hemiola::detail {

/// One rank's share of a run. While this thread integrates a chunk, another encodes and hands in the one before, and
/// fetches and prepares the next. Needs a Runtime.
class Worker {
 public:
  /// `ignitions` may be null.
  Worker(const Case& definition, Backend backend, const Format& format, const IgnitionTable* ignitions, int ranks);

  /// Returns once the desk has no more, and has had all that is finished.
  void work(Desk& desk, Monitor& monitor);

 private:
  struct Task {
    Chunk chunk;
    std::optional<Ensemble> ensemble;
    bool is_last = false;
  };

  Task trade(Desk& desk, Chunk solved);
  Piece piece_of(Chunk chunk) const;

  const Case& definition_;
  Backend backend_;
  PlanData plan_;
  const Format& format_;
  const IgnitionTable* ignitions_;
  int ranks_;
  Pace pace_;
};

}  // namespace hemiola::detail
