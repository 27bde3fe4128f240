#pragma once

// Runs what src/gpu/equation_source.cpp writes for a case's equations: a type with
//
//   equations()                       the model's tables, as constants
//   foresight, has_tangents           the kinds that it has, as bits; and whether any Jacobian has those
//   run(routine, registers, call)     as Machine::run
//   has_factors, factor, solve        for WrittenLu

#include <hemiola/detail/expression/equation_evaluator.hpp>
#include <hemiola/detail/gpu/arguments.hpp>
#include <hemiola/detail/gpu/written_lu.hpp>

namespace hemiola::detail {

template <class Code>
struct WrittenEquations : EquationSizes {
  /// The same, with sizes that the compiler knows.
  HEMIOLA_INLINE WrittenEquations known() const {
    const Equations& all = Code::equations();
    return {{all.states, all.parameters, all.events, evaluations_by_component}};
  }
};

/// Takes the place of an Interpreter.
template <class Real, class Code>
class WrittenProgram {
 public:
  using Matrix = SparseTangentLu<Real, LuOf<Real, Code>, Code::has_tangents>;
  static constexpr int rates = Code::rates;

  KOKKOS_FUNCTION WrittenProgram(const EquationSizes& model, Arena& arena)
      : registers_(Machine<Real>(equations().program, equations().parameters, arena).parameters()),
        evaluations_(model.evaluations_by_component) {}

  HEMIOLA_INLINE static const Equations& equations() { return Code::equations(); }
  HEMIOLA_INLINE Vector<Real> parameters() const { return registers_; }
  HEMIOLA_INLINE std::int64_t* evaluations() const { return evaluations_; }

  HEMIOLA_INLINE static bool foresees(Foresight kind) { return (Code::foresight >> static_cast<int>(kind) & 1U) != 0; }

  template <int First = 0, class Visit>
  HEMIOLA_INLINE static void for_each_fixed_pole([[maybe_unused]] const Visit& visit) {
    if constexpr (states_in_registers == 0) {
      for (int k = 0; k < equations().fixed_poles; ++k) visit(k, equations().state_of_pole[k]);
    } else if constexpr (First < Code::equations().fixed_poles) {
      constexpr int state = Code::equations().state_of_pole[First];
      visit(First, state);
      for_each_fixed_pole<First + 1>(visit);
    }
  }

  HEMIOLA_INLINE void run(Routine routine, const typename Machine<Real>::Call& call) const {
    Code::run(routine, registers_, call);
  }

 private:
  Vector<Real> registers_;
  std::int64_t* evaluations_;
};

template <class Real, class Code>
struct WrittenEvaluator : EquationEvaluator<Real, WrittenProgram<Real, Code>> {
  static constexpr Repertoire repertoire = Code::repertoire;

  template <class Space>
  KOKKOS_FUNCTION WrittenEvaluator(const EquationSizes& model, const Space& space, Arena& arena)
      : EquationEvaluator<Real, WrittenProgram<Real, Code>>(model, space, arena) {}

  HEMIOLA_INLINE static constexpr const Plan& plan() { return Code::plan(); }
};

template <class Real, class Code>
inline constexpr bool has_component_equations<WrittenEvaluator<Real, Code>> = true;

template <class Code, class Space>
struct EvaluatorFor<WrittenEquations<Code>, Space> {
  using Type = WrittenEvaluator<typename Space::Real, Code>;
};

}  // namespace hemiola::detail
