#pragma once

#include <hemiola/detail/methods/murx.hpp>
#include <hemiola/detail/methods/nested_solver.hpp>

namespace hemiola::detail {

struct ExplicitRkFamily {
  template <class Bound>
  using Method = ExplicitRk<Bound>;
};

template <int Stages>
struct UnrolledRkFamily {
  template <class Bound>
  using Method = ExplicitRk<Bound, Stages>;
};

struct RosenbrockFamily {
  template <class Bound>
  using Method = Rosenbrock<Bound>;
};

struct BdfFamily {
  template <class Bound>
  using Method = Bdf<Bound>;
};

struct MurxFamily {
  template <class Bound>
  using Method = Murx<Bound>;
};

/// With as much nesting as the model has rates for.
struct MultirateFamily {
  template <class Bound>
  using Method = Multirate<Bound, SolverWithNesting<Bound, Bound::Evaluator::rates - 2>>;
};

/// The one place where a family becomes a type: returns `visitor(SomeFamily{})`.
HEMIOLA_CALLS_EITHER_SIDE
template <class Visitor>
KOKKOS_FUNCTION auto visit_family(Family family, const Visitor& visitor) {
  switch (family) {
    case Family::explicit_rk: return visitor(ExplicitRkFamily{});
    case Family::rosenbrock: return visitor(RosenbrockFamily{});
    case Family::bdf: return visitor(BdfFamily{});
    case Family::murx: return visitor(MurxFamily{});
    case Family::multirate: break;
  }
  return visitor(MultirateFamily{});
}

}  // namespace hemiola::detail
