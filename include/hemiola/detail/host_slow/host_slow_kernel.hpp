#pragma once

#include <hemiola/detail/driver/ensemble_kernels.hpp>
#include <hemiola/detail/host_slow/batch.hpp>
#include <hemiola/detail/host_slow/host_side.hpp>

namespace hemiola::detail {

/// Returns whether the batch had any request.
template <class AnyBatch>
bool answer_requests(const AnyBatch& batch, const HostSlowPart& slow, const EnsembleData& ensemble) {
  const Phase phase("hemiola::slow_on_host");
  slow.for_each(batch.slots(), [&](int thread, std::int64_t slot) {
    const In<double> request = batch.request(static_cast<int>(slot));
    if (request[Mailbox::member] < 0) return;
    slow.evaluate_member(thread, ensemble, static_cast<std::int64_t>(request[Mailbox::member]), request[Mailbox::time],
                         request.from(Mailbox::first_state), batch.answer(static_cast<int>(slot)));
  });
  for (int slot = 0; slot < batch.slots(); ++slot) {
    if (batch.request(slot)[Mailbox::member] >= 0) return true;
  }
  return false;
}

/// Two batches take turns: while the host answers one, the device follows the other's fast solves. Both draw from one
/// queue.
template <class ExecutionSpace, class AnyBatch>
void take_turns(const ExecutionSpace& space, AnyBatch (&batches)[2], const HostSlowPart& slow,
                const EnsembleData& ensemble, const Monitor* monitor) {
  bool is_live[] = {true, true};
  batches[0].resume();
  for (int turn = 0; is_live[0] || is_live[1]; turn = 1 - turn) {
    wait_for(space);
    if (monitor != nullptr && monitor->is_cancelled) return;
    if (is_live[1 - turn]) batches[1 - turn].resume();
    if (is_live[turn]) is_live[turn] = answer_requests(batches[turn], slow, ensemble);
  }
}

/// The memory of a PausingWorker itself, and of its arena.
struct PausedBytes {
  std::size_t object;
  std::size_t arena;
};

template <class Model>
PausedBytes paused_bytes(const Plan& plan, const Model& model) {
  Arena measure;
  const BatchCommons<Model> commons{plan, model, {}};
  const PausingWorker<Model> measured(commons, {}, measure);
  return {sizeof measured, measure.bytes()};
}

/// Gives each member a thread of `space`, and takes its slow stages on the host. The plan has been through
/// `put_slow_on_host`. `kernel_for(commons, drawn, slots)` gives the Launch of a Batch.
template <class ExecutionSpace, class Model, class KernelFor>
void run_with_slow_on_host(const ExecutionSpace& space, const PlanData& plan, BatchCommons<Model> shared,
                           PausedBytes bytes, const HostSlowPart& slow, const KernelFor& kernel_for,
                           const EnsembleData& ensemble, ResultData& result, Monitor* monitor) {
  constexpr std::int64_t slots_on_host = 512;
  const std::vector<double> first_steps = slow.first_steps(plan, ensemble);
  Mirror<ExecutionSpace> mirror(space, true);
  shared.members = placed_arrays(ensemble, result, mirror, monitor);
  if (!first_steps.empty()) shared.members.first_steps = mirror.input(first_steps);
  const auto* commons = static_cast<const BatchCommons<Model>*>(mirror.input(&shared, sizeof shared));
  std::vector<std::int64_t> host_drawn = {0};
  std::int64_t* const drawn = mirror.output(host_drawn);

  const auto slots = static_cast<int>(
      std::min({(ensemble.members + 1) / 2, runs_on_host<ExecutionSpace> ? slots_on_host : resident_threads(space),
                affordable_workers<ExecutionSpace>(2 * (bytes.object + bytes.arena))}));
  Batch<ExecutionSpace> batches[] = {{space, slots, ensemble.states, bytes.object, kernel_for(commons, drawn, slots)},
                                     {space, slots, ensemble.states, bytes.object, kernel_for(commons, drawn, slots)}};
  take_turns(space, batches, slow, ensemble, monitor);

  mirror.download();
  for (Report& report : result.reports) {
    result.fast_capacity += report.counters.fast_evaluations;
    report.counters.slow_evaluations += first_steps.empty() ? 0 : 2;
  }
}

template <class Model, class MemorySpace>
struct BatchKernel {
  BatchWork<Model> work;
  ArenaPool<MemorySpace> pool;
  Queue queue;

  KOKKOS_FUNCTION void operator()(int slot) const { PausingWorker<Model>::resume(work, slot, pool.arena(slot), queue); }
};

template <class ExecutionSpace, class Code>
class HostSlowKernel final : public PlacedKernel<ExecutionSpace, Code> {
  using Base = PlacedKernel<ExecutionSpace, Code>;
  using Model = ModelOf<Code>;
  using MemorySpace = typename ExecutionSpace::memory_space;

 public:
  HostSlowKernel(const ExecutionSpace& space, std::shared_ptr<const Code> code, PlanData plan, HostSlowPart slow)
      : Base(space, std::move(code), std::move(plan), memory_of_copies<ExecutionSpace>), slow_(std::move(slow)) {}

  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    const ExecutionSpace& space = this->space();
    const PausedBytes bytes = paused_bytes(this->placed_plan(), this->model());
    const auto kernel_for = [&](const BatchCommons<Model>* commons, std::int64_t* drawn, int slots) {
      const ArenaPool<MemorySpace> pool(space, slots, bytes.arena, interleaving<double, ExecutionSpace>);
      return [space, commons, pool, queue = Queue(drawn, ensemble.members)](void* workers, const Post& post) {
        Kokkos::parallel_for("hemiola::batch", Kokkos::RangePolicy<ExecutionSpace, RoomyBlocks>(space, 0, post.slots),
                             BatchKernel<Model, MemorySpace>{{commons, workers, post}, pool, queue});
      };
    };
    run_with_slow_on_host(space, this->plan(), BatchCommons<Model>{this->placed_plan(), this->model(), {}}, bytes,
                          slow_, kernel_for, ensemble, result, monitor);
  }

 private:
  HostSlowPart slow_;
};

}  // namespace hemiola::detail
