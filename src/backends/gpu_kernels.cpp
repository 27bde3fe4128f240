// Ensembles on a GPU, or in the emulator, by kernels that are compiled for their case.

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/detail/expression/equation_evaluator.hpp>

#include "backends/gpu_sources.hpp"
#include "backends/kernels.hpp"
#include "backends/slow_part.hpp"
#include "backends/spaces.hpp"
#include "gpu/conveyor.hpp"
#include "gpu/launcher.hpp"

namespace hemiola::detail {
namespace {

/// What a native kernel is given of its model.
EquationSizes argument_of(const Equations& equations, std::int64_t* evaluations_by_component) {
  return {equations.states, equations.parameters, equations.events, evaluations_by_component};
}
Reactor argument_of(const Reactor& reactor, std::int64_t* /*evaluations_by_component*/) { return reactor; }

template <class ExecutionSpace, class Code>
class NativeKernel final : public PlacedKernel<ExecutionSpace, Code> {
  using Base = PlacedKernel<ExecutionSpace, Code>;

 public:
  NativeKernel(const ExecutionSpace& space, const std::shared_ptr<const Code>& code, const PlanData& plan,
               const gpu::KernelSource& source, MakeKernel make_other)
      : Base(space, code, plan, memory_of_copies<ExecutionSpace>),
        launcher_(space, source, plan, this->placed_plan()),
        conveyor_(space),
        offers_(source.offers),
        make_other_(std::move(make_other)) {}

  bool works_in_place() const override { return !this->plan().takes_components(); }

  void run_in_place(const EnsembleArrays& arrays, std::int64_t members, ResultData& costs, Monitor* monitor) override {
    const Wants wants{arrays.saves > 0, arrays.room > 0, arrays.start_time != 0};
    if (!wants.is_within(offers_)) return other_for(wants).run_in_place(arrays, members, costs, monitor);
    launcher_.start(members, argument_of(this->model(), nullptr), arrays, flag_of(monitor));
    wait_for(this->space());
  }

  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    const PlanData& plan = this->plan();
    const Wants wants{result.saves > 0, ensemble.room_for_occurrences > 0, ensemble.start != 0};
    if (!wants.is_within(offers_)) return other_for(wants).run(ensemble, result, monitor);
    Mirror<ExecutionSpace> mirror = this->new_mirror();
    if (plan.takes_components()) result.evaluations_by_component.assign(ensemble.states, 0);
    const auto model =
        argument_of(this->model(), plan.takes_components() ? mirror.output(result.evaluations_by_component) : nullptr);
    conveyor_.run(ensemble, result, launcher_.members_at_once(), monitor,
                  [&](const EnsembleArrays& arrays, std::int64_t members) {
                    launcher_.start(members, model, arrays, flag_of(monitor));
                  });
    mirror.download();
  }

 private:
  static const volatile bool* flag_of(Monitor* monitor) {
    return monitor != nullptr ? reinterpret_cast<const volatile bool*>(&monitor->is_cancelled) : nullptr;
  }

  /// For an ensemble that wants more than the plan has announced.
  Kernel& other_for(const Wants& wants) {
    PlanData wider = this->plan();
    wider.wants = {true, wants.occurrences, true};
    if (!other_) other_ = make_other_(wider);
    return *other_;
  }

  gpu::Launcher<ExecutionSpace> launcher_;
  gpu::Conveyor<ExecutionSpace> conveyor_;
  Wants offers_;
  MakeKernel make_other_;
  std::unique_ptr<Kernel> other_;
};

template <class ExecutionSpace, class Code>
class NativeHostSlowKernel final : public PlacedKernel<ExecutionSpace, Code> {
  using Base = PlacedKernel<ExecutionSpace, Code>;

 public:
  NativeHostSlowKernel(const ExecutionSpace& space, const std::shared_ptr<const Code>& code, const PlanData& plan,
                       const gpu::KernelSource& source)
      : Base(space, code, plan, memory_of_copies<ExecutionSpace>),
        launcher_(space, source, plan, this->placed_plan()),
        slow_(slow_part_of(*code, Kokkos::DefaultHostExecutionSpace().concurrency())),
        bytes_{source.footprint.of_paused_worker, source.footprint.of_thread} {}

  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    const auto model = argument_of(this->model(), nullptr);
    using Model = std::remove_const_t<decltype(model)>;
    const auto kernel_for = [&](const BatchCommons<Model>* commons, std::int64_t* drawn, int slots) {
      return [&, commons, drawn, crew = launcher_.crew_for(slots)](void* workers, const Post& post) {
        launcher_.start(crew, drawn, ensemble.members, model, BatchWork<Model>{commons, workers, post});
      };
    };
    run_with_slow_on_host(this->space(), this->plan(), BatchCommons<Model>{this->placed_plan(), model, {}}, bytes_,
                          slow_, kernel_for, ensemble, result, monitor);
  }

 private:
  gpu::Launcher<ExecutionSpace> launcher_;
  HostSlowPart slow_;
  PausedBytes bytes_;
};

template <class Code>
std::unique_ptr<Kernel> native_kernel(const std::shared_ptr<const Code>& code, const PlanData& plan,
                                      const Backend& backend, const MakeKernel& make_other) {
  const gpu::KernelSource source = gpu_source_of(*code, plan, backend);
  const auto on = [&](auto space) -> std::unique_ptr<Kernel> {
    using Space = decltype(space);
    if (plan.slow_on_host) return std::make_unique<NativeHostSlowKernel<Space, Code>>(space, code, plan, source);
    return std::make_unique<NativeKernel<Space, Code>>(space, code, plan, source, make_other);
  };
  return backend.is_emulated ? on(Kokkos::DefaultHostExecutionSpace()) : on(started<Kokkos::DefaultExecutionSpace>());
}

}  // namespace

std::unique_ptr<Kernel> native_gpu_kernel(const std::shared_ptr<const EquationCode>& code, const PlanData& plan,
                                          const Backend& backend, const MakeKernel& make_other) {
  return native_kernel(code, plan, backend, make_other);
}

std::unique_ptr<Kernel> native_gpu_kernel(const std::shared_ptr<const ReactorCode>& code, const PlanData& plan,
                                          const Backend& backend, const MakeKernel& make_other) {
  return native_kernel(code, plan, backend, make_other);
}

}  // namespace hemiola::detail
