#pragma once

// Runs what src/gpu/reactor_source.cpp writes for a mechanism: a type with
//
//   has_rates                               whether there are these two, which return whether they have served:
//   evaluate(parts, p, y, f)
//   linearize(parts, p, y, f, f_t, entries, fast_weight)
//   has_factors, factor, solve              for WrittenLu
//
// They leave what few reactors need, such as the rates of cold gas, to the tables.

#include <hemiola/detail/chemistry/reactor_evaluator.hpp>
#include <hemiola/detail/gpu/written_lu.hpp>

namespace hemiola::detail {

template <class Code>
struct WrittenReactor : Reactor {
  HEMIOLA_INLINE const WrittenReactor& known() const { return *this; }
};

template <class Code>
class WrittenReactorEvaluator : public ReactorEvaluator<double> {
 public:
  using Matrix = LuOf<double, Code>;
  static constexpr Repertoire repertoire = Code::repertoire;

  template <class Space>
  KOKKOS_FUNCTION WrittenReactorEvaluator(const Reactor& reactor, const Space& space, Arena& arena)
      : ReactorEvaluator(reactor, space, arena), pattern_(reactor.tables.jacobian) {}

  KOKKOS_FUNCTION Matrix matrix(Arena& arena, Parts parts) const { return {pattern_, arena, parts != 0}; }

  HEMIOLA_OUTLINED void evaluate(Parts parts, double t, In<double> y, Out<double> f) const {
    if constexpr (Code::has_rates) {
      if (Code::evaluate(parts, parameters(), y, f)) return;
    }
    ReactorEvaluator::evaluate(parts, t, y, f);
  }

  HEMIOLA_OUTLINED void linearize(Parts parts, double t, In<double> y, Out<double> f, Out<double> f_t, Matrix& jacobian,
                                  double fast_weight) const {
    if constexpr (Code::has_rates) {
      if (Code::linearize(parts, parameters(), y, f, f_t, jacobian.values(), fast_weight)) return;
    }
    ReactorEvaluator::linearize(parts, t, y, f, f_t, jacobian, fast_weight);
  }

 private:
  const SparsePattern& pattern_;
};

/// A team shares out the walks through the tables, which straight-line code would not let it do.
template <class Code, class Team>
struct TeamReactorEvaluator : ReactorEvaluator<double, Team> {
  static constexpr Repertoire repertoire = Code::repertoire;

  template <class Space>
  KOKKOS_FUNCTION TeamReactorEvaluator(const Reactor& reactor, const Space& space, Arena& arena)
      : ReactorEvaluator<double, Team>(reactor, space, arena) {}
};

template <class Code, class Space>
struct EvaluatorFor<WrittenReactor<Code>, Space> {
  using Team = typename Space::Team;
  using Type = std::conditional_t<Team::is_team, TeamReactorEvaluator<Code, Team>, WrittenReactorEvaluator<Code>>;
};

}  // namespace hemiola::detail
