#pragma once

#include "program/output/ignition_table.hpp"
#include "program/run/desk.hpp"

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
  void learn_from(const Chunk& solved);
  Piece piece_of(Chunk chunk) const;
  Appetite appetite() const;

  const Case& definition_;
  Backend backend_;
  PlanData plan_;
  const Format& format_;
  const IgnitionTable* ignitions_;
  int ranks_;
  double fill_;                    ///< The members that give every lane one run.
  double numbers_per_member_;      ///< In memory, while it is integrated.
  double members_per_second_ = 0;  ///< In the latest chunk.
  double seconds_ = 0;             ///< In all chunks.
  double ample_fills_ = 2;
};

}  // namespace hemiola::detail
