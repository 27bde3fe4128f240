#pragma once

#include "run/checkpoint.hpp"
#include "run/dispatcher.hpp"

#include <iosfwd>

namespace hemiola::detail {

/// Writes a run's result in the order of the members, and keeps a checkpoint beside it if it is a file.
///
/// The partial file only grows, and reaches the disk before the checkpoint that describes it replaces the one before.
/// So the two fit together at whatever moment the process ends.
class Recorder {
 public:
  /// Takes up an unfinished run if it `resumes` and there is one, and says so in `notes`. Throws if that cannot be
  /// done, or if starting anew would throw much work away.
  Recorder(const std::string& path, const Format& format, Identity identity, std::int64_t members, bool resumes,
           std::ostream& notes);

  /// For what is left to do. Call it once.
  std::unique_ptr<Dispatcher> make_dispatcher(int ranks);

  /// Returns once the dispatcher is drained. It tells the dispatcher of a failure, and throws nothing.
  void record(Dispatcher& dispatcher);

  const RunStatistics& statistics() const { return state_.statistics; }

  /// Gives the whole result its name.
  void finish();

  /// How many members the checkpoint on the disk holds, if there is one.
  std::optional<std::int64_t> members_kept() const { return members_kept_; }

  /// Brings the checkpoint up to date unless writing has failed, or removes it with the partial file if it would hold
  /// nothing.
  void suspend(const Dispatcher& dispatcher);

 private:
  void take_up(const Identity& identity, std::ostream& notes);
  void refuse_to_waste() const;
  void save(const std::vector<Dispatcher::Held>& stranded);
  bool is_resumable() const { return !out_.partial_path().empty(); }

  const Format& format_;
  std::int64_t members_;
  OutputFile out_;
  SealedFile file_;
  Checkpoint state_;
  std::optional<std::int64_t> members_kept_;
  bool is_named_ = false;  ///< An earlier run was killed just after it had given the result its name.

  /// After a failure the statistics may not fit the partial file, and the disk may have lost bytes without saying so
  /// again.
  bool has_failed_ = false;
};

}  // namespace hemiola::detail
