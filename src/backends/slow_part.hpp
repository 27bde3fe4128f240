#pragma once

#include <hemiola/detail/host_slow/host_slow_kernel.hpp>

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

/// `code` must outlive the result.
template <class Code>
HostSlowPart slow_part_of(const Code& code, int threads) {
  const InPlace in_place;
  const auto slow = std::make_shared<CompiledSlowPart<ModelOf<Code>>>(code.placed(in_place), threads);
  return {
      [slow](int thread, double t, In<double> y, In<double> p, Out<double> dydt) { (*slow)(thread, t, y, p, dydt); },
      threads};
}

}  // namespace hemiola::detail
