#pragma once

#include "run/work_queue.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>

namespace hemiola::detail {

/// Hands out the members of a run, and puts the encoded chunks that come back in order. Any thread may call it.
class Dispatcher final : public WorkQueue {
 public:
  using Held = std::shared_ptr<const EncodedChunk>;

  /// The members before `written` are done, and so are those of the `waiting` encoded chunks.
  Dispatcher(std::int64_t members, int ranks, std::int64_t written, std::vector<EncodedChunk> waiting);

  Order exchange(Request request) override;
  bool is_stopping() override;

  /// After either of these it hands out no more. The first of each is kept.
  void stop(int signal);
  void fail(const std::exception_ptr& failure);

  /// The signal that has stopped the run, or 0.
  int signal() const;
  std::exception_ptr failure() const;

  /// No encoded chunk will come any more.
  void close();
  bool is_drained() const;

  /// The encoded chunk that is to be written next, or null if it does not come in time. It stays until `mark_written`.
  Held next(std::chrono::milliseconds patience);
  void mark_written();

  /// The encoded chunks that could not be written now, since earlier members are missing.
  std::vector<Held> stranded() const;

 private:
  void hold(EncodedChunk encoded);
  std::int64_t size_for(const BatchSize& batch_size) const;
  double window_for(const BatchSize& batch_size) const { return window_bytes_ * static_cast<double>(batch_size.room); }
  bool has_next() const { return !waiting_.empty() && waiting_.begin()->first == written_; }

  struct Waiting {
    Held encoded;
    double bytes;
  };

  std::int64_t members_;
  int ranks_;
  double window_bytes_;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<MemberSpan> open_;  ///< What has not been handed out.
  std::int64_t open_members_ = 0;
  std::int64_t members_out_ = 0;
  std::map<std::int64_t, Waiting> waiting_;
  double waiting_bytes_ = 0;
  double bytes_per_member_ = 0;
  std::int64_t written_;
  int signal_ = 0;
  std::exception_ptr failure_;
  bool is_closed_ = false;
};

}  // namespace hemiola::detail
