#pragma once

// The kernels that integrate ensembles. Each shares its model's *code*: anything whose `placed(mirror)` gives a model
// that the workers can read.

#include <hemiola/detail/driver/driver_bytes.hpp>
#include <hemiola/detail/driver/ensemble_worker.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/detail/driver/kernel.hpp>
#include <hemiola/kernels/memory/mirror.hpp>

#include <optional>

namespace hemiola::detail {

template <class Code>
using ModelOf = decltype(std::declval<const Code&>().placed(std::declval<InPlace&>()));

/// The code of a C++ model, which has no tables to place.
template <class Model>
struct GivenModel {
  Model model;

  template <class Mirror>
  Model placed(Mirror& /*mirror*/) const {
    return model;
  }
};

template <class Model>
std::shared_ptr<const GivenModel<Model>> code_of(const Model& model) {
  return std::make_shared<const GivenModel<Model>>(GivenModel<Model>{model});
}

/// On a CPU, a small C++ model gets two packs, of which one works while the other waits.
template <class Model, class ExecutionSpace>
using NumberFor = std::conditional_t<runs_on_host<ExecutionSpace> && local_sizes<Model>.states != 0, PackPair,
                                     RealFor<ExecutionSpace>>;

/// Where workers that need copies of their data find them.
template <class ExecutionSpace>
inline constexpr Kernel::Memory memory_of_copies =
    runs_on_host<ExecutionSpace> ? Kernel::Memory::mirror : Kernel::Memory::device;

/// A kernel whose plan and model lie where its space can read them.
template <class ExecutionSpace, class Code>
class PlacedKernel : public Kernel {
 protected:
  PlacedKernel(const ExecutionSpace& space, std::shared_ptr<const Code> code, PlanData data, Memory memory)
      : Kernel(std::move(data), memory),
        space_(space),
        code_(std::move(code)),
        tables_(new_mirror()),
        plan_(plan().placed(tables_)),
        model_(code_->placed(tables_)) {}

  Mirror<ExecutionSpace> new_mirror() const { return {space_, memory() != Memory::host}; }

  const ExecutionSpace& space() const { return space_; }
  const Plan& placed_plan() const { return plan_; }
  const ModelOf<Code>& model() const { return model_; }

 private:
  ExecutionSpace space_;
  std::shared_ptr<const Code> code_;
  Mirror<ExecutionSpace> tables_;
  Plan plan_;
  ModelOf<Code> model_;
};

/// Gives each member a lane if Real is a pack, and otherwise a thread. Threads work on copies even on the host.
template <class FamilyType, class Real, class ExecutionSpace, class Code>
class EnsembleKernel final : public PlacedKernel<ExecutionSpace, Code> {
  using Base = PlacedKernel<ExecutionSpace, Code>;
  using Worker = EnsembleWorker<FamilyType, ModelOf<Code>, Real>;
  using Evaluator = typename EvaluatorFor<ModelOf<Code>, typename Worker::Space>::Type;

 public:
  EnsembleKernel(const ExecutionSpace& space, std::shared_ptr<const Code> code, PlanData plan)
      : Base(space, std::move(code), std::move(plan),
             lanes<Real> == 1 ? memory_of_copies<ExecutionSpace> : Kernel::Memory::host),
        bytes_per_worker_(bytes_of_driver<FamilyType>(this->placed_plan(), this->model(),
                                                      typename Worker::Space(this->model().states))) {}

  int members_on_caller() const override { return lanes<Real> == 1 ? 0 : lanes<Real>; }
  bool works_in_place() const override { return true; }

  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    Mirror<ExecutionSpace> mirror = this->new_mirror();
    run_in_place(placed_arrays(ensemble, result, mirror, monitor), ensemble.members, result, monitor);
    if (ensemble.members > members_on_caller()) mirror.download();
  }

  void run_in_place(const EnsembleArrays& arrays, std::int64_t members, ResultData& costs, Monitor* monitor) override {
    std::vector<std::int64_t> fast_capacity = {0};
    Mirror<ExecutionSpace> mirror = this->new_mirror();
    Worker worker{this->placed_plan(), this->model(), arrays, monitor, mirror.output(fast_capacity)};
    if constexpr (has_component_equations<Evaluator>) {
      if (this->plan().takes_components()) costs.evaluations_by_component.assign(arrays.states, 0);
      worker.model.components.evaluations = mirror.output(costs.evaluations_by_component);
    }
    if constexpr (has_native_rounds<Evaluator>) {
      worker.model.rounds.are_watched = arrays.room > 0 || (monitor != nullptr && monitor->wants_every_attempt);
    }

    if (members > members_on_caller()) {
      if (!workspace_ || !workspace_->suffices_for(members))
        workspace_.emplace(this->space(), members, bytes_per_worker_);
      Kokkos::parallel_for("hemiola::ensemble", workspace_->policy(), workspace_->kernel(worker, members));
      mirror.download();
    } else if constexpr (lanes<Real> != 1) {
      work_on_caller(worker, members, bytes_per_worker_);
    }
    costs.lanes = lanes<Real>;
    costs.fast_capacity = fast_capacity[0];
  }

 private:
  std::size_t bytes_per_worker_;
  std::optional<Workspace<Real, ExecutionSpace>> workspace_;
};

/// Gives each member a team of threads.
template <class FamilyType, class ExecutionSpace, class Code>
class TeamEnsembleKernel final : public PlacedKernel<ExecutionSpace, Code> {
  using Base = PlacedKernel<ExecutionSpace, Code>;
  using Worker = TeamWorker<FamilyType, ModelOf<Code>, ExecutionSpace>;

 public:
  TeamEnsembleKernel(const ExecutionSpace& space, std::shared_ptr<const Code> code, PlanData plan, int team_size)
      : Base(space, std::move(code), std::move(plan), memory_of_copies<ExecutionSpace>), team_size_(team_size) {
    Arena shared;
    const typename Worker::Space all_states(this->model().states, {nullptr, shared});
    const std::size_t own = bytes_of_driver<FamilyType>(this->placed_plan(), this->model(), all_states);
    bytes_ = {shared.bytes(), own};
  }

  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    Mirror<ExecutionSpace> mirror = this->new_mirror();
    const Worker worker{this->placed_plan(), this->model(), placed_arrays(ensemble, result, mirror, monitor), monitor};
    launch_teams(this->space(), ensemble.members, team_size_, bytes_, worker);
    mirror.download();
    for (const Report& report : result.reports) result.fast_capacity += report.counters.fast_evaluations;
  }

 private:
  int team_size_;
  TeamMemory bytes_{};
};

/// The kernel of one family for lanes or threads.
template <class FamilyType, class Real, class ExecutionSpace, class Code>
std::unique_ptr<Kernel> thread_kernel(const ExecutionSpace& space, const std::shared_ptr<const Code>& code,
                                      const PlanData& plan) {
  if constexpr (std::is_same_v<FamilyType, ExplicitRkFamily> && lanes<Real> == 1 &&
                local_sizes<ModelOf<Code>>.states != 0) {
    // A GPU has the registers to hold all of a small member. These are the stages of bs3, and of dp5 and tsit5.
    if (plan.signs.empty() && is_unrollable(plan.plan.explicit_rk, 4))
      return thread_kernel<UnrolledRkFamily<4>, Real>(space, code, plan);
    if (plan.signs.empty() && is_unrollable(plan.plan.explicit_rk, 7))
      return thread_kernel<UnrolledRkFamily<7>, Real>(space, code, plan);
  }
  return std::make_unique<EnsembleKernel<FamilyType, Real, ExecutionSpace, Code>>(space, code, plan);
}

/// Returns `make(SomeFamily{})` for the plan's family.
template <class Make>
std::unique_ptr<Kernel> kernel_by_family(const PlanData& plan, const Make& make) {
  std::unique_ptr<Kernel> kernel;
  visit_family(plan.plan.family, [&](auto family) { kernel = make(family); });
  return kernel;
}

/// The kernel that suits a plan's family and a model's size.
template <class Real, class ExecutionSpace, class Code>
std::unique_ptr<Kernel> ensemble_kernel(const ExecutionSpace& space, const std::shared_ptr<const Code>& code,
                                        const PlanData& plan) {
  return kernel_by_family(plan, [&](auto family) -> std::unique_ptr<Kernel> {
    if constexpr (!runs_on_host<ExecutionSpace> && suits_teams<ModelOf<Code>>) {
      if (plan.model.states > largest_for_one_thread<ModelOf<Code>>) {
        using InTeams = TeamEnsembleKernel<decltype(family), ExecutionSpace, Code>;
        return std::make_unique<InTeams>(space, code, plan, int{threads_of_gpu_team});
      }
    }
    return thread_kernel<decltype(family), Real>(space, code, plan);
  });
}

}  // namespace hemiola::detail
