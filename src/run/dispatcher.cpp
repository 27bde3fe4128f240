#include "run/dispatcher.hpp"

namespace hemiola::detail {
namespace {

constexpr double megabytes = 1 << 20;

/// A worker integrates one chunk while it encodes the one before and prepares the next.
constexpr int chunks_in_hand = 3;

double bytes_in(const EncodedChunk& encoded) {
  auto bytes = static_cast<double>(sizeof encoded + encoded.statistics.summary.bytes());
  for (const std::string& some : encoded.bytes) bytes += static_cast<double>(some.size());
  return bytes;
}

}  // namespace

Dispatcher::Dispatcher(std::int64_t members, int ranks, std::int64_t written, std::vector<EncodedChunk> waiting)
    : members_(members), ranks_(ranks), window_bytes_((192 + 16 * ranks) * megabytes), written_(written) {
  std::int64_t next = written;
  const auto open_up_to = [&](std::int64_t end) {
    if (end > next) open_.push_back({next, end - next});
    open_members_ += end - next;
  };
  for (EncodedChunk& encoded : waiting) {
    open_up_to(encoded.span.first);
    next = encoded.span.end();
    hold(std::move(encoded));
  }
  open_up_to(members);
}

void Dispatcher::hold(EncodedChunk encoded) {
  const double bytes = bytes_in(encoded);
  const MemberSpan span = encoded.span;
  bytes_per_member_ = bytes / static_cast<double>(span.count);
  waiting_bytes_ += bytes;
  waiting_[span.first] = {std::make_shared<EncodedChunk>(std::move(encoded)), bytes};
}

/// Among several ranks, no chunk may be a large share of the run, in case it holds all the costly members. Towards the
/// end chunks shrink, so that the ranks finish together (Polychronopoulos and Kuck 1987).
std::int64_t Dispatcher::size_for(const BatchSize& batch_size) const {
  constexpr std::int64_t chunks_per_rank = 128;
  const double affordable = window_for(batch_size) / ((chunks_in_hand + 1) * ranks_) / std::max(bytes_per_member_, 1.0);
  std::int64_t size = std::min(batch_size.most, std::max(batch_size.fill, static_cast<std::int64_t>(affordable)));
  if (ranks_ > 1) {
    size = std::min({size, std::max(batch_size.ample, members_ / (chunks_per_rank * ranks_)),
                     std::max(batch_size.fill, open_members_ / (chunks_in_hand * ranks_))});
  }
  if (size > batch_size.fill) size -= size % batch_size.fill;
  // A sliver would cost a launch of its own.
  const std::int64_t left = open_.front().count;
  return left - size <= size / 4 ? left : size;
}

Order Dispatcher::exchange(Request request) {
  stop(request.signal);
  const std::lock_guard lock(mutex_);
  for (EncodedChunk& encoded : request.chunks) {
    members_out_ -= encoded.span.count;
    hold(std::move(encoded));
  }
  if (has_next()) changed_.notify_all();
  if (open_.empty() || signal_ != 0 || failure_) return {{}, true};

  // Behind a slow member or a slow disk, memory must not fill up. But the members that all wait for must go out.
  const bool is_full =
      waiting_bytes_ + static_cast<double>(members_out_) * bytes_per_member_ > window_for(request.batch_size);
  MemberSpan& open = open_.front();
  if (is_full && open.first != written_) return {};
  const MemberSpan span{open.first, size_for(request.batch_size)};
  open = {span.end(), open.count - span.count};
  if (open.count == 0) open_.pop_front();
  open_members_ -= span.count;
  members_out_ += span.count;
  return {span, open_.empty()};
}

bool Dispatcher::is_stopping() { return signal() != 0 || failure(); }

void Dispatcher::stop(int signal) {
  const std::lock_guard lock(mutex_);
  if (signal_ == 0) signal_ = signal;
}

void Dispatcher::fail(const std::exception_ptr& failure) {
  const std::lock_guard lock(mutex_);
  if (!failure_) failure_ = failure;
}

int Dispatcher::signal() const {
  const std::lock_guard lock(mutex_);
  return signal_;
}

std::exception_ptr Dispatcher::failure() const {
  const std::lock_guard lock(mutex_);
  return failure_;
}

void Dispatcher::close() {
  const std::lock_guard lock(mutex_);
  is_closed_ = true;
  changed_.notify_all();
}

bool Dispatcher::is_drained() const {
  const std::lock_guard lock(mutex_);
  return is_closed_ && !has_next();
}

Dispatcher::Held Dispatcher::next(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [&] { return has_next() || is_closed_; });
  return has_next() ? waiting_.begin()->second.encoded : nullptr;
}

void Dispatcher::mark_written() {
  const std::lock_guard lock(mutex_);
  const Waiting& first = waiting_.begin()->second;
  written_ = first.encoded->span.end();
  waiting_bytes_ -= first.bytes;
  waiting_.erase(waiting_.begin());
}

std::vector<Dispatcher::Held> Dispatcher::stranded() const {
  const std::lock_guard lock(mutex_);
  std::vector<Held> chunks;
  std::int64_t reachable = written_;
  for (const auto& [first, waiting] : waiting_) {
    if (first == reachable) {
      reachable = waiting.encoded->span.end();
    } else {
      chunks.push_back(waiting.encoded);
    }
  }
  return chunks;
}

}  // namespace hemiola::detail
