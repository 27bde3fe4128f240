#pragma once

// Records a reactor's rates and its Jacobian.

#include <hemiola/detail/chemistry/reactor_evaluator.hpp>

#include "native/recorded.hpp"

#include <functional>

namespace hemiola::detail::native {

/// `evaluate` and then `linearize`, for these parts, with the anchors of NativeRates. The evaluator's own vectors are
/// no regions, so they become registers and stack.
inline void record_rates(const Reactor& reactor, Parts parts, Functions functions,
                         const std::function<void(Listing)>& add) {
  using Real = Recorded<Pack>;
  using Evaluator = ReactorEvaluator<Real>;
  const MemberSpace<Real, 0> space(reactor.states);
  Tape tape(false);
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
  tape.set_mode(false, Tape::Branches::noted);
  tape.set_functions(functions);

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

}  // namespace hemiola::detail::native
