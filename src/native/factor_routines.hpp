#pragma once

// Records the factorisation and the solve of a SparseLu.

#include <hemiola/kernels/linalg/sparse_lu.hpp>

#include "native/module.hpp"
#include "native/recorded.hpp"

namespace hemiola::detail::native {

/// The native code of one pattern, as far as it pays.
class FactorRoutines {
 public:
  template <class Live>
  static FactorRoutines of(const SparsePattern& pattern, int states) {
    // The loops over a large dense corner are about as fast, and take no room in the cache.
    constexpr std::int64_t most_work = layout_of<Live>.has_avx512() ? 50'000 : 16'000;
    constexpr int most_entries = 100'000;
    FactorRoutines code;
    if (pattern.size == 0 || pattern.entries > most_entries) return code;
    code.module_.emplace(layout_of<Live>, [&](const Module::Add& add) {
      Tape tape(is_single_precision<Live>);
      tape.set_mode(false, Tape::Branches::taken);
      RecordedMemory<Live> memory(pattern.entries + pattern.size);
      RecordedMemory<Live> argument(states);
      Arena arena = memory.arena();
      SparseLu<Recorded<Live>> matrix(pattern, arena, true);
      tape.add_region(0, memory.data(), memory.bytes());
      tape.add_region(1, argument.data(), argument.bytes());
      matrix.solve(argument.vector());
      add(tape.finish("solve"));
      if (pattern.work_of_factors() > most_work) return;
      matrix.decompose(*argument.data());
      add(tape.finish("decompose"));
    });
    return code;
  }

  void attach_to(SparsePattern& pattern) const {
    if (!module_) return;
    pattern.native_solve = module_->routines().front();
    if (module_->routines().size() > 1) pattern.native_decompose = module_->routines().back();
  }

 private:
  std::optional<Module> module_;
};

}  // namespace hemiola::detail::native
