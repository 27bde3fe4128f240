#include <hemiola/kernels/platform/portability.hpp>

#ifndef HEMIOLA_DEVICE_PASS

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/kernels/memory/in_place.hpp>

#include "backends/native_code.hpp"
#include "native/cache.hpp"
#include "native/factor_routines.hpp"

namespace hemiola::detail {
namespace {

/// `evaluate` and then `linearize`, for these parts. The evaluator's own vectors are no regions, so they become
/// registers and stack.
void record_rates(const Reactor& reactor, Parts parts, const native::Module::Add& add) {
  using Real = Recorded<Pack>;
  using Evaluator = ReactorEvaluator<Real>;
  const MemberSpace<Real, 0> space(reactor.states);
  native::Tape tape(false);
  Arena measure;
  const Evaluator measured(reactor, space, measure);
  RecordedMemory<Pack> memory(measure.bytes() / sizeof(Pack));
  Arena arena = memory.arena();
  const Evaluator evaluator(reactor, space, arena);

  const SparsePattern& pattern = reactor.tables.jacobian;
  RecordedMemory<Pack> entries(pattern.entries + pattern.size);
  Arena of_matrix = entries.arena();
  Evaluator::Matrix jacobian = evaluator.matrix(of_matrix, part::all);
  RecordedMemory<Pack> y(reactor.states);
  RecordedMemory<Pack> f(reactor.states);
  RecordedMemory<Pack> f_t(reactor.states);
  const Real fast_weight;
  RecordedMask<Pack> unusual;
  tape.add_region(NativeRates::parameters, evaluator.parameters().data(), reactor.parameters * sizeof(Pack));
  tape.add_region(NativeRates::y, y.data(), y.bytes());
  tape.add_region(NativeRates::f, f.data(), f.bytes());
  tape.add_region(NativeRates::unusual, &unusual, sizeof unusual);
  tape.add_region(NativeRates::f_t, f_t.data(), f_t.bytes());
  tape.add_region(NativeRates::entries, entries.data(), entries.bytes());
  tape.add_region(NativeRates::fast_weight, &fast_weight, sizeof fast_weight);
  tape.set_mode(false, native::Tape::Branches::noted);
  tape.shorten_exponentials();

  const auto record = [&](const std::string& name, const auto& run) {
    memory.fill_with_nan();
    run();
    unusual = RecordedMask<Pack>(tape.noted());
    add(tape.finish(parts == part::all ? name : name + "_fast"));
  };
  record("evaluate", [&] { evaluator.evaluate(parts, 0.0, y.vector(), f.vector()); });
  record("linearize",
         [&] { evaluator.linearize(parts, 0.0, y.vector(), f.vector(), f_t.vector(), jacobian, fast_weight); });
}

class ReactorRoutines {
 public:
  ReactorRoutines(const Reactor& reactor, bool is_split)
      : factors_(native::FactorRoutines::of<Pack>(reactor.tables.jacobian, reactor.states)) {
    // Longer code would arrive from the cache more slowly than the tables are walked.
    constexpr int most_reactions = native::layout_of<Pack>.has_avx512() ? 1000 : 700;
    if (reactor.tables.elementary_reactions + reactor.tables.global_reactions > most_reactions) return;
    rates_.emplace(native::layout_of<Pack>, [&](const native::Module::Add& add) {
      record_rates(reactor, part::all, add);
      if (is_split) record_rates(reactor, part::all_fast, add);
    });
  }

  void attach_to(Reactor& reactor) const {
    factors_.attach_to(reactor.tables.jacobian);
    if (!rates_) return;
    const std::vector<NativeRoutine>& routines = rates_->routines();
    if (std::count(routines.begin(), routines.end(), nullptr) > 0) return;
    reactor.native_whole = {routines[0], routines[1]};
    if (routines.size() > 2) reactor.native_chemistry = {routines[2], routines[3]};
  }

 private:
  native::FactorRoutines factors_;
  std::optional<native::Module> rates_;
};

}  // namespace

RunnableReactor with_native_code(const std::shared_ptr<const ReactorCode>& code, const PlanData& plan) {
  const InPlace in_place;
  const bool is_split = plan.plan.rates > 1;
  const std::string key = {static_cast<char>(code->kind), static_cast<char>(is_split)};
  const auto routines = native::cached<ReactorRoutines>(code->mechanism, key, code->placed(in_place), is_split);
  return {code, [routines](Reactor& placed) { routines->attach_to(placed); }};
}

}  // namespace hemiola::detail

#endif
