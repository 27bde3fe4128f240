#pragma once

#include <hemiola/detail/gpu/arguments.hpp>
#include <hemiola/kernels/launch/workspace.hpp>
#include <hemiola/kernels/platform/phase.hpp>

#include "gpu/module.hpp"

namespace hemiola::detail::gpu {

/// Starts the native kernels of one source on the stream of an execution space. A host space stands for the emulator.
template <class ExecutionSpace>
class Launcher {
  using MemorySpace = typename ExecutionSpace::memory_space;

 public:
  /// Some warps, with their working memory.
  struct Crew {
    int warps = 0;
    Kokkos::View<double*, MemorySpace> workspace;
  };

  /// `placed` is the plan with its arrays on the device. Throws Unavailable.
  Launcher(const ExecutionSpace& space, const KernelSource& source, const PlanData& plan, const Plan& placed)
      : space_(space),
        module_(module_of(source, runs_on_host<ExecutionSpace>)),
        plan_("hemiola::plan"),
        drawn_("hemiola::members_drawn") {
    constexpr std::size_t cache_line = 128;
    const auto rounded = [](std::size_t bytes) { return (bytes + cache_line - 1) / cache_line * cache_line; };
    const Footprint& bytes = source.footprint;
    Kokkos::deep_copy(plan_, Kokkos::View<const Plan, Kokkos::HostSpace>(&placed));
    members_of_warp_ = bytes.of_team > 0 ? 1 : module_.threads_of_warp();
    launch_.plan = plan_.data();
    launch_.bytes_together = rounded(bytes.of_team);
    launch_.bytes_of_warp = launch_.bytes_together + rounded(bytes.of_thread * module_.threads_of_warp());
    check_addressable(launch_.bytes_of_warp);

    const int states = plan.model.states;
    std::copy_n(plan.tolerances.data(), std::min(states, most_states_in_registers), launch_.rtol);
    std::copy_n(plan.tolerances.data() + states, std::min(states, most_states_in_registers), launch_.atol);
    launch_.least_rtol = placed.tolerances.least_rtol;
  }

  std::int64_t members_at_once() const { return std::int64_t{module_.resident_warps()} * members_of_warp_; }

  /// One that has room for all these members at once.
  Crew crew_for(std::int64_t members) const { return hire(warps_for(members)); }

  /// The members are counted in `drawn`, which other launches may share.
  template <class Model, class Work>
  void start(const Crew& crew, std::int64_t* drawn, std::int64_t members, const Model& model, const Work& work,
             const volatile bool* is_cancelled = nullptr, int kernel = 0) const {
    Arguments<Model, Work> arguments{launch_, model, work};
    arguments.launch.drawn = drawn;
    arguments.launch.members = members;
    arguments.launch.is_cancelled = is_cancelled;
    arguments.launch.workspace = reinterpret_cast<char*>(crew.workspace.data());
    const Phase phase("hemiola::native_kernel");
    module_.start(kernel, stream_of(space_), crew.warps, &arguments);
  }

  /// With a queue of their own, and as many warps as can be kept busy.
  template <class Model, class Work>
  void start(std::int64_t members, const Model& model, const Work& work, const volatile bool* is_cancelled = nullptr,
             int kernel = 0) {
    if (members == 0) return;
    const std::int64_t wanted = std::min<std::int64_t>(warps_for(members), module_.resident_warps());
    if (wanted > most_wanted_) {
      own_crew_ = {};
      own_crew_ = hire(std::min(wanted, affordable_workers<ExecutionSpace>(launch_.bytes_of_warp)));
      most_wanted_ = wanted;
    }
    Kokkos::deep_copy(space_, drawn_, std::int64_t{0});
    start(own_crew_, drawn_.data(), members, model, work, is_cancelled, kernel);
  }

 private:
  std::int64_t warps_for(std::int64_t members) const { return (members + members_of_warp_ - 1) / members_of_warp_; }

  /// Its memory is filled with NaN, so that reading before writing shows.
  Crew hire(std::int64_t warps) const {
    using Memory = decltype(Crew::workspace);
    Crew crew{static_cast<int>(warps),
              make_unset_view<Memory>("hemiola::workspace", warps * launch_.bytes_of_warp / sizeof(double))};
    Kokkos::deep_copy(space_, crew.workspace, double{not_a_number});
    return crew;
  }

  ExecutionSpace space_;
  const Module& module_;
  Kokkos::View<Plan, MemorySpace> plan_;
  Kokkos::View<std::int64_t, MemorySpace> drawn_;
  Launch launch_{};
  int members_of_warp_ = 0;
  Crew own_crew_;
  std::int64_t most_wanted_ = 0;
};

}  // namespace hemiola::detail::gpu
