#pragma once

#include <hemiola/detail/host_slow/run_with_host.hpp>

#include "backends/relay.hpp"
#include "backends/spaces.hpp"

#include <deque>

namespace hemiola::detail {

/// A compiled model's slow part on the host, with an evaluator for each thread.
template <class Model>
class CompiledSlowPart {
 public:
  CompiledSlowPart(const Model& model, int threads) : model_(model) {
    Arena measure;
    const Evaluator measured(model_, Space(model_.states), measure);
    pool_ = {Kokkos::DefaultHostExecutionSpace(), static_cast<std::size_t>(threads), measure.bytes(), 1};
    for (int thread = 0; thread < threads; ++thread) {
      Arena arena = pool_.arena(thread);
      evaluators_.emplace_back(model_, Space(model_.states), arena);
    }
  }

  void operator()(int thread, double t, In<double> y, In<double> p, Out<double> dydt) {
    Evaluator& evaluator = evaluators_[thread];
    for (int k = 0; k < model_.parameters; ++k) evaluator.parameters()[k] = p[k];
    evaluator.prepare();
    evaluator.evaluate(part::all_slow, t, y, dydt);
  }

 private:
  using Space = MemberSpace<double, 0>;
  using Evaluator = typename EvaluatorFor<Model, Space>::Type;

  Model model_;
  ArenaPool<Kokkos::HostSpace> pool_;
  std::deque<Evaluator> evaluators_;
};

template <class ExecutionSpace, class Compiled>
void run_with_host_on(const Compiled& compiled, const Launch& launch, const Job& job) {
  const auto space = started<ExecutionSpace>();
  const Relay<ExecutionSpace> relay(launch, !runs_on_host<ExecutionSpace>);
  const int threads =
      launch.backend.kind == Backend::Kind::serial_lanes ? 1 : Kokkos::DefaultHostExecutionSpace().concurrency();
  InPlace in_place;
  CompiledSlowPart slow(compiled.placed(in_place), threads);
  Mirror<ExecutionSpace> mirror(space, true);
  run_with_host(space, compiled.placed(mirror), {std::ref(slow), threads}, job, relay.monitor());
}

template <class Compiled>
void run_model_with_host(const Compiled& compiled, const Launch& launch, const Job& job) {
  switch (launch.backend.kind) {
    case Backend::Kind::device: return run_with_host_on<Kokkos::DefaultExecutionSpace>(compiled, launch, job);
    case Backend::Kind::serial_lanes: return run_with_host_on<SerialIfPresent>(compiled, launch, job);
    default: return run_with_host_on<Kokkos::DefaultHostExecutionSpace>(compiled, launch, job);
  }
}

}  // namespace hemiola::detail
