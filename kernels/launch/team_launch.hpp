#pragma once

// Gives each member a team of threads, whose vectors and matrices lie on the chip if they fit, and otherwise in a
// workspace. Kokkos' own memory off the chip would not do: it sets that aside for every team that a GPU could hold.

#include <hemiola/kernels/launch/workspace.hpp>
#include <hemiola/kernels/memory/kokkos_team.hpp>

namespace hemiola::detail {

/// A team on a GPU is a warp.
inline constexpr int threads_of_gpu_team = 32;

/// The bytes that a team needs for all its threads together, and for each of them.
struct TeamMemory {
  std::size_t shared;
  std::size_t own;
};

/// The leader draws for its team.
template <class ExecutionSpace>
struct TeamQueue {
  const KokkosTeam<ExecutionSpace>& team;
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
  std::size_t numbers;  ///< Enough for all of a team's bytes.
  double* workspace;    ///< That many for each team, or null if they lie on the chip.

  KOKKOS_FUNCTION void operator()(const typename KokkosTeam<ExecutionSpace>::Member& member) const {
    double* memory = workspace != nullptr
                         ? workspace + member.league_rank() * numbers
                         : static_cast<double*>(member.team_scratch(0).get_shmem(numbers * sizeof(double)));
    for (std::size_t i = member.team_rank(); i < numbers; i += member.team_size()) memory[i] = not_a_number;
    member.team_barrier();

    char* first = reinterpret_cast<char*>(memory);
    Arena shared(first, bytes.shared, 1, 0);
    const KokkosTeam<ExecutionSpace> team(&member, shared);
    worker(team, Arena(first + bytes.shared, bytes.own, member.team_size(), member.team_rank()),
           TeamQueue<ExecutionSpace>{team, queue});
  }
};

/// Runs `worker(team, arena, queue)` in as many teams as can be kept busy, and waits for them. Each has `team_size`
/// threads, or as many as the space allows.
template <class ExecutionSpace, class Worker>
void launch_teams(const ExecutionSpace& space, std::int64_t members, int team_size, TeamMemory bytes,
                  const Worker& worker) {
  using MemorySpace = typename ExecutionSpace::memory_space;
  using Policy = Kokkos::TeamPolicy<ExecutionSpace, RoomyBlocks>;
  constexpr std::size_t fits_on_chip = 32 << 10;
  constexpr std::size_t cache_line = 128;
  const Kokkos::View<std::int64_t, MemorySpace> drawn("hemiola::members_drawn");
  TeamKernel<Worker, ExecutionSpace> kernel{worker, {drawn.data(), members}, bytes, 0, nullptr};

  const int threads = std::min(team_size, Policy(space, 1, 1).team_size_max(kernel, Kokkos::ParallelForTag()));
  const std::size_t per_team = (bytes.shared + threads * bytes.own + cache_line - 1) / cache_line * cache_line;
  if constexpr (!runs_on_host<ExecutionSpace>) check_addressable(per_team);
  const std::int64_t resident = std::max(resident_threads(space) / threads, 1);
  const std::int64_t teams = std::min({resident, members, affordable_workers<ExecutionSpace>(per_team)});
  kernel.numbers = per_team / sizeof(double);

  Policy policy(space, static_cast<int>(teams), threads);
  Kokkos::View<double*, MemorySpace> workspace;
  if (per_team <= fits_on_chip) {
    policy.set_scratch_size(0, Kokkos::PerTeam(static_cast<int>(per_team + cache_line)));
  } else {
    workspace = make_unset_view<decltype(workspace)>("hemiola::workspace", teams * kernel.numbers);
    kernel.workspace = workspace.data();
  }
  Kokkos::parallel_for("hemiola::ensemble_in_teams", policy, kernel);
  wait_for(space);
}

}  // namespace hemiola::detail
