#include "run/cluster.hpp"

#include <algorithm>
#include <cstdlib>
#include <thread>

namespace hemiola::detail {

void Backoff::pause() {
  constexpr int longest = 4000;
  std::this_thread::sleep_for(std::chrono::microseconds(microseconds_));
  microseconds_ = std::min(microseconds_ + 1 + microseconds_ / 4, longest);
}

bool is_launched_with_others() {
  for (const char* size : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* text = std::getenv(size)) return std::strtol(text, nullptr, 10) > 1;
  }
  // PMIx tells a process its rank, but the size only on asking. Slurm knows it.
  const char* tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  return std::getenv("PMIX_RANK") != nullptr && (tasks == nullptr || std::strtol(tasks, nullptr, 10) > 1);
}

Cluster::Message Cluster::receive(Tag tag) {
  for (Backoff backoff;; backoff.pause()) {
    if (std::optional<Message> message = poll(tag)) return std::move(*message);
  }
}

}  // namespace hemiola::detail
