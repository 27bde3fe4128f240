#pragma once

// Rank 0 has the dispatcher, and the others reach it by messages. Each sends requests and gets an order for each, and
// at last says that it leaves. Rank 0 sends each of them one halt: early if the run is stopping, and else at the end.

#include "run/dispatcher.hpp"

namespace hemiola::detail {

/// The dispatcher, as another rank sees it.
class RemoteQueue final : public WorkQueue {
 public:
  Order exchange(Request request) override;
  bool is_stopping() override;

  /// With the cause, if this rank has failed.
  void leave(const std::string& failure);

 private:
  bool is_halted_ = false;
};

/// Answers the other ranks until all have left.
void serve_other_ranks(Dispatcher& dispatcher, int ranks);

}  // namespace hemiola::detail
