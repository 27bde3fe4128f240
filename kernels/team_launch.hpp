#pragma once

// Gives each member a team of threads, whose vectors and matrices lie in the team's scratch memory.

#include <hemiola/kernels/crew.hpp>
#include <hemiola/kernels/launch.hpp>

namespace hemiola::detail {

/// On a GPU, a member with more states than a warp has threads gets a team.
inline constexpr int largest_for_one_thread = 32;

/// The bytes that a team needs for all its threads together, and for each of them.
struct TeamMemory {
  std::size_t shared;
  std::size_t own;
};

/// The leader draws for its team.
template <class ExecutionSpace>
struct TeamQueue {
  const Team<ExecutionSpace>& team;
  Queue queue;

  KOKKOS_FUNCTION std::int64_t take() {
    std::int64_t member = team.leads() ? queue.take() : 0;
    team.member().team_broadcast(member, 0);
    return member;
  }
};

template <class Worker, class ExecutionSpace>
struct TeamKernel {
  Worker worker;
  Queue queue;
  TeamMemory bytes;
  int level;

  KOKKOS_FUNCTION void operator()(const typename Team<ExecutionSpace>::Member& member) const {
    const std::size_t all = bytes.shared + member.team_size() * bytes.own;
    auto* scratch = static_cast<double*>(member.team_scratch(level).get_shmem(all));
    for (std::size_t i = member.team_rank(); i < all / sizeof(double); i += member.team_size())
      scratch[i] = not_a_number;
    member.team_barrier();

    char* first = reinterpret_cast<char*>(scratch);
    Arena shared(first, bytes.shared, 1, 0);
    const Team<ExecutionSpace> team(&member, shared);
    worker(team, Arena(first + bytes.shared, bytes.own, member.team_size(), member.team_rank()),
           TeamQueue<ExecutionSpace>{team, queue});
  }
};

/// Runs `worker(team, arena, queue)` in as many teams as can be kept busy, and waits for them. Each has `team_size`
/// threads, or as many as the space allows. Returns false, having done nothing, if scratch memory cannot hold a member.
template <class ExecutionSpace, class Worker>
bool launch_teams(const ExecutionSpace& space, std::int64_t members, int team_size, TeamMemory bytes,
                  const Worker& worker) {
  using Policy = Kokkos::TeamPolicy<ExecutionSpace, RoomyBlocks>;
  constexpr std::size_t fits_on_chip = 32 << 10;
  const Kokkos::View<std::int64_t, typename ExecutionSpace::memory_space> drawn("hemiola::members_drawn");
  TeamKernel<Worker, ExecutionSpace> kernel{worker, {drawn.data(), members}, bytes, 0};

  const int threads = std::min(team_size, Policy(space, 1, 1).team_size_max(kernel, Kokkos::ParallelForTag()));
  const std::size_t scratch = bytes.shared + threads * bytes.own + 64;
  kernel.level = scratch <= fits_on_chip ? 0 : 1;
  if (scratch > static_cast<std::size_t>(Policy(space, 1, 1).scratch_size_max(1))) return false;

  // Kokkos may set scratch memory aside for as many teams as a GPU can hold, however few are launched.
  const std::int64_t resident = std::max(space.concurrency() / threads, 1);
  if (!runs_on_host<ExecutionSpace> && resident > affordable_workers(scratch)) return false;

  const std::int64_t teams = std::min(resident, members);
  Policy policy(space, static_cast<int>(teams), threads);
  policy.set_scratch_size(kernel.level, Kokkos::PerTeam(static_cast<int>(scratch)));
  Kokkos::parallel_for("hemiola::ensemble_in_teams", policy, kernel);
  space.fence();
  return true;
}

}  // namespace hemiola::detail
