#include "run/recorder.hpp"

#include "reports/ignition_table.hpp"
#include "support/packing.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <ostream>

namespace hemiola::detail {

Recorder::Recorder(const std::string& path, const Format& format, Identity identity, std::int64_t members, bool resumes,
                   std::ostream& notes)
    : format_(format), members_(members), out_(path), file_(checkpoint_file(out_.path())) {
  if (resumes && !is_resumable()) throw std::runtime_error("--resume needs --out with the name of a regular file");
  if (is_resumable() && std::filesystem::exists(file_.path())) {
    if (resumes) {
      take_up(identity, notes);
      return;
    }
    refuse_to_waste();
    file_.remove();
  }
  if (resumes)
    notes << "There is no unfinished run of '" << out_.path() << "', so this one starts from the beginning.\n";
  format.begin(out_);
  state_.identity = std::move(identity);
}

void Recorder::take_up(const Identity& identity, std::ostream& notes) {
  try {
    state_ = unpack<Checkpoint>(file_.read());
    const std::string difference = identity.difference_from(state_.identity);
    if (!difference.empty()) throw std::runtime_error(difference);
    is_named_ = state_.statistics.totals.members == members_ && out_.was_finished_as(state_.regions);
    if (!is_named_) out_.resume(state_.regions);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format("cannot resume the run of '{}': {}. To start anew, delete '{}'", out_.path(),
                                         error.what(), file_.path()));
  }
  members_kept_ = state_.totals().members;
  notes << "Resuming with " << *members_kept_ << " members done.\n";
  if (identity.build == state_.identity.build) return;
  notes << "warning: the run began with " << state_.identity.build << ", and goes on with " << identity.build
        << "; its members may differ in their last digits from those of either alone\n";
}

/// One who changes a case after a short try is not to be held up, and one who forgets --resume is not to lose a day.
void Recorder::refuse_to_waste() const {
  constexpr double trifling_seconds = 60;
  std::string subject;
  try {
    const Totals done = unpack<Checkpoint>(file_.read()).totals();
    if (done.seconds < trifling_seconds) return;
    subject = fmt::format("an unfinished run of '{}' has {} members done, in {}; pass --resume to go on", out_.path(),
                          done.members, readable_time(done.seconds));
  } catch (const std::runtime_error& error) {
    subject = error.what();
  }
  throw std::runtime_error(fmt::format("{}. To start anew, delete '{}'", subject, file_.path()));
}

std::unique_ptr<Dispatcher> Recorder::make_dispatcher(int ranks) {
  return std::make_unique<Dispatcher>(members_, ranks, state_.statistics.totals.members,
                                      std::exchange(state_.waiting, {}));
}

void Recorder::save(const std::vector<Dispatcher::Held>& stranded) {
  std::int64_t members = state_.statistics.totals.members;
  for (const Dispatcher::Held& encoded : stranded) members += encoded->span.count;
  const bool has_news = members > members_kept_.value_or(-1) || state_.statistics.totals.members == members_;
  if (!is_resumable() || is_named_ || has_failed_ || !has_news) return;

  Checkpoint checkpoint{state_.statistics, out_.regions(), {}, state_.identity};
  for (const Dispatcher::Held& encoded : stranded) checkpoint.waiting.push_back(*encoded);
  out_.sync();
  file_.stage(pack(checkpoint));
  file_.commit();
  members_kept_ = members;
}

/// A kill loses a twentieth of the time so far and at most a minute, and checkpoints take a tenth of the time at most.
void Recorder::record(Dispatcher& dispatcher) {
  using namespace std::chrono_literals;
  using Clock = std::chrono::steady_clock;
  constexpr Clock::duration shortest_pause = 100ms;
  const Clock::time_point began = Clock::now();
  try {
    for (Clock::time_point due = began + shortest_pause; !dispatcher.is_drained();) {
      if (const Dispatcher::Held encoded = dispatcher.next(100ms)) {
        out_.append({encoded->bytes.begin(), encoded->bytes.end()});
        state_.statistics.append(encoded->statistics);
        dispatcher.mark_written();
      }
      const Clock::time_point now = Clock::now();
      if (now < due || dispatcher.is_drained()) continue;
      save(dispatcher.stranded());
      const Clock::duration pause = std::clamp<Clock::duration>((now - began) / 20, shortest_pause, 60s);
      due = now + std::max(pause, 10 * (Clock::now() - now));
    }
  } catch (...) {
    has_failed_ = true;
    dispatcher.fail(std::current_exception());
  }
}

/// The checkpoint outlives the partial file, so that a kill at no moment costs the run.
void Recorder::finish() try {
  if (!is_named_) {
    if (members_kept_) save({});
    format_.end(out_, state_.statistics);
    out_.finish();
  }
  if (members_kept_) file_.remove();
  members_kept_.reset();
} catch (...) {
  has_failed_ = true;
  throw;
}

void Recorder::suspend(const Dispatcher& dispatcher) {
  try {
    save(dispatcher.stranded());
  } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): the checkpoint before still holds.
  }
  if (!is_resumable() || members_kept_.value_or(0) > 0) return;
  file_.remove();
  std::remove(out_.partial_path().c_str());
  members_kept_.reset();
}

}  // namespace hemiola::detail
