#include "run/cluster.hpp"

#include <mpi.h>
#include <sched.h>

#include <algorithm>
#include <climits>

namespace hemiola::detail {
namespace {

/// MPI's own waits would take a core from the integration. A failure of MPI ends all ranks.
void await(MPI_Request request) {
  Backoff backoff;
  for (int is_done = 0; MPI_Test(&request, &is_done, MPI_STATUS_IGNORE) == MPI_SUCCESS && is_done == 0;)
    backoff.pause();
}

void gather_from_world(const void* own, void* all, int bytes) {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(own, bytes, MPI_BYTE, all, bytes, MPI_BYTE, MPI_COMM_WORLD, &request);
  await(request);
}

int share_of_cores([[maybe_unused]] MPI_Comm machine) {
#ifdef __linux__
  int neighbours = 0;
  MPI_Comm_size(machine, &neighbours);
  cpu_set_t own{};
  sched_getaffinity(0, sizeof own, &own);
  std::vector<cpu_set_t> all(neighbours);
  MPI_Allgather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, machine);
  const auto sharers = std::count_if(all.begin(), all.end(), [&](cpu_set_t other) {
    CPU_AND(&other, &other, &own);
    return CPU_COUNT(&other) > 0;
  });
  return sharers > 1 ? std::max(CPU_COUNT(&own) / static_cast<int>(sharers), 1) : 0;
#else
  return 0;
#endif
}

}  // namespace

Cluster::Cluster(bool stays_alone) {
  if (stays_alone || !is_launched_with_others()) return;
  int threading = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threading);
  if (threading < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI lacks MPI_THREAD_SERIALIZED");
  int own = 0;
  int count = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &own);
  MPI_Comm_size(MPI_COMM_WORLD, &count);
  ranks_ = {own, count, gather_from_world};

  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, own, MPI_INFO_NULL, &machine);
  MPI_Comm_rank(machine, &place_on_machine_.emplace());
  fair_threads_ = share_of_cores(machine);
  MPI_Comm_free(&machine);
}

Cluster::~Cluster() {
  if (place_on_machine_) MPI_Finalize();
}

void Cluster::send(int receiver, Tag tag, const std::string& bytes) {
  if (bytes.size() > INT_MAX) throw std::runtime_error("a member's result is too large to send; save fewer times");
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, receiver, static_cast<int>(tag), MPI_COMM_WORLD,
            &request);
  await(request);
}

std::optional<Cluster::Message> Cluster::poll(std::optional<Tag> tag) {
  int has_come = 0;
  MPI_Status status;
  // Open MPI takes a message in only after it has looked, so that the second look finds it.
  for (int look = 0; look < 2 && has_come == 0; ++look) {
    MPI_Iprobe(MPI_ANY_SOURCE, tag ? static_cast<int>(*tag) : MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
  }
  if (has_come == 0) return std::nullopt;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), std::string(size, '\0')};
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Irecv(message.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD, &request);
  await(request);
  return message;
}

}  // namespace hemiola::detail
