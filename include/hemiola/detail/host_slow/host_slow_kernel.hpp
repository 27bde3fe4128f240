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

/// Gives each member a thread of `space`, and takes its slow stages on the host. The plan has been through
/// `put_slow_on_host`.
template <class ExecutionSpace, class Code>
class HostSlowKernel final : public PlacedKernel<ExecutionSpace, Code> {
  using Base = PlacedKernel<ExecutionSpace, Code>;
  using Model = ModelOf<Code>;

 public:
  HostSlowKernel(const ExecutionSpace& space, std::shared_ptr<const Code> code, PlanData plan, HostSlowPart slow)
      : Base(space, std::move(code), std::move(plan), memory_of_copies<ExecutionSpace>), slow_(std::move(slow)) {}

  void run(const EnsembleData& ensemble, ResultData& result, Monitor* monitor) override {
    constexpr std::int64_t slots_on_host = 512;
    const ExecutionSpace& space = this->space();
    const std::vector<double> first_steps = slow_.first_steps(this->plan(), ensemble);
    Mirror<ExecutionSpace> mirror = this->new_mirror();
    std::vector<BatchCommons<Model>> commons = {
        {this->placed_plan(), this->model(), {ensemble, result, mirror, monitor}}};
    if (!first_steps.empty()) commons[0].members.set_first_steps(mirror.input(first_steps));
    std::vector<std::int64_t> drawn = {0};
    const Queue queue(mirror.output(drawn), ensemble.members);

    Arena measure;
    const PausingWorker<Model> measured(commons[0], {}, measure);
    const std::size_t bytes = measure.bytes();
    const auto slots = static_cast<int>(
        std::min({(ensemble.members + 1) / 2, runs_on_host<ExecutionSpace> ? slots_on_host : resident_threads(space),
                  affordable_workers<ExecutionSpace>(2 * (bytes + sizeof measured))}));
    const BatchCommons<Model>* placed = mirror.input(commons);
    Batch<ExecutionSpace, Model> batches[] = {{space, placed, queue, slots, ensemble.states, bytes},
                                              {space, placed, queue, slots, ensemble.states, bytes}};
    take_turns(space, batches, slow_, ensemble, monitor);

    mirror.download();
    for (Report& report : result.reports) {
      result.fast_capacity += report.counters.fast_evaluations;
      report.counters.slow_evaluations += first_steps.empty() ? 0 : 2;
    }
  }

 private:
  HostSlowPart slow_;
};

}  // namespace hemiola::detail
