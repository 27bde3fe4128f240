#pragma once

// Runs the straight-line code that `hemiola generate` writes for a mechanism, in place of the two walks that spend the
// most on indices. src/codegen/kernel_writer.cpp writes a type with
//
//   format, fingerprint                 of this contract, and of the tables whose indices the code holds
//   react(gas)                          adds the elementary reactions to the production
//   differentiate(gas, J)               then adds their derivatives, and sets the drives of their laws
//   factor(a, pivots), forward(a, x), backward(a, x)      as in SparseBlock
//
// That code names nothing of this namespace, so it still compiles when the format has moved on.

#include <hemiola/kernels/chemistry/mass_action.hpp>

namespace hemiola::detail {

/// A vector whose arithmetic is built into the compiler. Thousands of operations on a Pack take several times as long
/// to compile, since each is a function to be inlined.
template <class Real>
HEMIOLA_INLINE auto bare(Vector<Real> x) {
  if constexpr (lanes<Real> == 1) {
    return x;
  } else {
    return reinterpret_cast<typename Real::Bare*>(x.data());
  }
}

/// A MassAction for one thread.
template <class Real, class Kernels>
class GeneratedMassAction {
 public:
  KOKKOS_FUNCTION GeneratedMassAction(const KineticsTables& tables, Solo team, Arena& arena)
      : tables_(&tables),
        by_tables_(tables, team, arena),
        terms_(arena.take<Real>(tables.elementary_reactions)),
        forward_(arena.take<Real>(tables.elementary_reactions)),
        backward_(arena.take<Real>(tables.elementary_reactions)) {}

  template <bool derivatives>
  HEMIOLA_INLINE void add(const ReactionTerms<Vector<Real>>& gas, Vector<Real> J) const {
    const Terms terms{{bare(gas.concentration), bare(gas.log_weight), bare(gas.log_weight_slope), bare(gas.weight),
                       bare(gas.inverse_weight), bare(gas.activity), bare(gas.production), bare(gas.by_temperature),
                       bare(gas.constant), bare(gas.log_slope), bare(gas.drive)},
                      tables_->rate,
                      bare(terms_),
                      bare(forward_),
                      bare(backward_)};
    Kernels::react(terms);
    if constexpr (derivatives) Kernels::differentiate(terms, bare(J));
    tables_->for_each_group([&](const ReactionGroup& group, const ReactionCursor& first) HEMIOLA_INLINED {
      if (!is_generated(group)) by_tables_.template add_group<derivatives>(group, first, gas, J);
    });
  }

 private:
  using Numbers = decltype(bare(Vector<Real>()));

  struct Terms : ReactionTerms<Numbers> {
    const Rate* rate;
    // The code's own memory, with a number for each reaction.
    Numbers terms;
    Numbers forward;
    Numbers backward;
  };

  const KineticsTables* tables_;
  MassAction<Real, Solo> by_tables_;
  Vector<Real> terms_;
  Vector<Real> forward_;
  Vector<Real> backward_;
};

/// A SparseBlock for one thread.
template <class Real, class Kernels>
struct GeneratedBlock {
  HEMIOLA_INLINE static void factor(const SparsePattern& /*p*/, Solo /*team*/, Vector<Real> a, Vector<Real> work) {
    Kernels::factor(bare(a), bare(work));
  }

  template <class Given>
  HEMIOLA_INLINE static void forward(const SparsePattern& p, Solo /*team*/, Vector<Real> a, Vector<Real> x,
                                     const Given& given) {
    for (int i = 0; i < p.size; ++i) x[i] = given(i);
    Kernels::forward(bare(a), bare(x));
  }

  HEMIOLA_INLINE static void backward(const SparsePattern& /*p*/, Solo /*team*/, Vector<Real> a, Vector<Real> x) {
    Kernels::backward(bare(a), bare(x));
  }
};

}  // namespace hemiola::detail
