#pragma once

// Records NativeRounds, by taking a twin of the kernel's own driver through one.

#include <hemiola/detail/driver/ensemble_worker.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/kernels/memory/in_place.hpp>

#include "native/machine_routines.hpp"

#include <cstring>

namespace hemiola::detail {

/// What a driver's `rehearse` reports to.
template <class Live>
class RoundRecorder {
  using Tape = native::Tape;

 public:
  template <class FamilyType>
  static native::Listing record(const Plan& plan, const Equations& equations, NativeRounds& rounds) {
    using Worker = EnsembleWorker<FamilyType, Equations, Recorded<Live>>;
    using Twin = typename Worker::EnsembleDriver;
    static_assert(sizeof(Twin) == sizeof(typename EnsembleWorker<FamilyType, Equations, Live>::EnsembleDriver));

    RoundRecorder recorder(plan, equations, rounds);
    const typename Worker::Space space(equations.states);
    const EnsembleArrays none;
    Arena measure;
    const auto measured = std::make_unique<Twin>(plan, equations, space, none, measure);
    RecordedMemory<Live> memory(measure.bytes() / sizeof(Live) + 1);
    Arena arena = memory.arena();
    const auto twin = std::make_unique<Twin>(plan, equations, space, none, arena);
    recorder.driver_ = {reinterpret_cast<const char*>(twin.get()), sizeof(Twin)};
    recorder.arena_ = {reinterpret_cast<const char*>(memory.data()), memory.bytes()};
    twin->rehearse(recorder);
    return recorder.tape_.finish("rounds");
  }

  /// Whether the steps at any rate have a use for an estimate.
  bool estimates() const {
    return std::any_of(plan_.rules, plan_.rules + plan_.rates, [](const StepRules& rules) { return rules.adaptive; });
  }

  template <class AnyRound, class Bound>
  void begin(const void* loop, const AnyRound& round, const Bound& model) {
    tape_.add_region(0, loop, driver_.data(), driver_.size());
    tape_.add_region(1, model.evaluator.parameters().data(), arena_.data(), arena_.size());
    tape_.add_region(2, &round, sizeof round);
    native::assume_constants(tape_, equations_.program, model.evaluator.parameters());
    tape_.set_mode(false, Tape::Branches::taken);
    before_ = driver_;
  }

  /// Only native code takes the stages, so they may round as they like. The rest must match the compiled loop.
  template <class Bound>
  void end_stages(const Round<Recorded<Live>>& round, const Bound& model) {
    rounds_.capacity_of_stages = model.fast_capacity;
    tape_.commit();
    tape_.set_mode(true, Tape::Branches::guarded);
    seldom(round.leaves);
  }

  template <class Bound>
  void end(Bound& model) {
    rounds_.capacity_of_round = std::exchange(model.fast_capacity, 0);
    if (driver_ != before_) throw std::logic_error("hemiola: a round changes more than its numbers and masks");
  }

 private:
  RoundRecorder(const Plan& plan, const Equations& equations, NativeRounds& rounds)
      : tape_(is_single_precision<Live>), plan_(plan), equations_(equations), rounds_(rounds) {}

  Tape tape_;
  const Plan& plan_;
  const Equations& equations_;
  NativeRounds& rounds_;
  std::string_view driver_;
  std::string_view arena_;
  std::string before_;
};

}  // namespace hemiola::detail
