#pragma once

#include "results/format.hpp"

namespace hemiola::detail {

/// How many members a worker would take at once.
struct BatchSize {
  std::int64_t fill = 1;   ///< Fewer would leave some of its lanes idle.
  std::int64_t ample = 1;  ///< With this many, the lanes that idle at the end of a launch cost little.
  std::int64_t most = 1;
  std::int64_t room = 1;  ///< Its chunks need this many times the usual memory.

  template <class Archive>
  void fields(Archive& archive) {
    archive(fill, ample, most, room);
  }
};

struct Request {
  std::vector<EncodedChunk> chunks;
  BatchSize batch_size;
  std::int32_t signal = 0;  ///< One that has reached the worker, and is to stop the run.

  template <class Archive>
  void fields(Archive& archive) {
    archive(chunks, batch_size, signal);
  }
};

struct Order {
  MemberSpan span;       ///< Empty if there is nothing to do for now.
  bool is_last = false;  ///< There will be nothing more.

  template <class Archive>
  void fields(Archive& archive) {
    archive(span, is_last);
  }
};

/// Where a worker hands in its encoded chunks and gets more members. It never makes one wait for the work of another.
class WorkQueue {
 public:
  WorkQueue() = default;
  virtual ~WorkQueue() = default;
  WorkQueue(const WorkQueue&) = delete;
  WorkQueue& operator=(const WorkQueue&) = delete;
  WorkQueue(WorkQueue&&) = delete;
  WorkQueue& operator=(WorkQueue&&) = delete;

  virtual Order exchange(Request request) = 0;

  /// Whether the work in hand is to be broken off.
  virtual bool is_stopping() = 0;
};

}  // namespace hemiola::detail
