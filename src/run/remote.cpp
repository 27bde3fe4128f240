#include "run/remote.hpp"

#include "run/cluster.hpp"
#include "run/interruption.hpp"
#include "support/packing.hpp"

#include <fmt/format.h>

namespace hemiola::detail {

using Tag = Cluster::Tag;

Order RemoteQueue::exchange(Request request) {
  Cluster::send(0, Tag::request, pack(request));
  return unpack<Order>(Cluster::receive(Tag::order).bytes);
}

bool RemoteQueue::is_stopping() { return is_halted_ = is_halted_ || Cluster::poll(Tag::halt); }

void RemoteQueue::leave(const std::string& failure) {
  Cluster::send(0, Tag::leaving, failure);
  if (!is_halted_) Cluster::receive(Tag::halt);
}

void serve_other_ranks(Dispatcher& dispatcher, int ranks) {
  std::vector<bool> is_halted(ranks);
  const auto halt = [&](int rank) {
    if (!is_halted[rank]) Cluster::send(rank, Tag::halt, {});
    is_halted[rank] = true;
  };
  Backoff backoff;
  for (int present = ranks - 1; present > 0;) {
    if (interruption() != 0) dispatcher.stop(interruption());
    if (dispatcher.is_stopping()) {
      for (int rank = 1; rank < ranks; ++rank) halt(rank);
    }
    const std::optional<Cluster::Message> message = Cluster::poll();
    if (!message) {
      backoff.pause();
      continue;
    }
    backoff = {};
    if (message->tag == Tag::request) {
      Cluster::send(message->sender, Tag::order, pack(dispatcher.exchange(unpack<Request>(message->bytes))));
      continue;
    }
    if (!message->bytes.empty()) {
      dispatcher.fail(
          std::make_exception_ptr(std::runtime_error(fmt::format("{} (on rank {})", message->bytes, message->sender))));
    }
    halt(message->sender);
    --present;
  }
}

}  // namespace hemiola::detail
